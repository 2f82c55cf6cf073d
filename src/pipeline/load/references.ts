import type { Refuse } from '../../common/errors.js';
import type { Value } from './document.js';

const MOST_LENGTH = 1_000_000;

export type LookUp = (name: string) => Value;

/** The position of the brace that closes the reference whose name starts at `start`, or -1. */
function closingBrace(text: string, start: number): number {
  for (let at = start, depth = 1; at < text.length; at++) {
    if (text.startsWith('${', at)) depth++;
    if (text[at] === '}' && --depth === 0) return at;
  }
  return -1;
}

function fillText(text: string, lookUp: LookUp, refuse: Refuse): Value {
  let filled = '';
  for (let at = 0; at < text.length; at++) {
    if (text.startsWith('$${', at)) filled += text[at++];
    else if (!text.startsWith('${', at)) filled += text[at];
    else {
      const end = closingBrace(text, at + 2);
      if (end < 0) refuse('This ${ is not closed. For the characters themselves, write $${.');
      const name = String(fillText(text.slice(at + 2, end), lookUp, refuse)).trim();
      const value = lookUp(name);
      if (at === 0 && end === text.length - 1) return value;
      if (typeof value !== 'string' && value.length !== 1) refuse(`\${${name}} is a list, so it must stand alone.`);
      filled += String(value);
      at = end;
    }
    if (filled.length > MOST_LENGTH) refuse('This value grows past a million characters. Put it in a file.');
  }
  return filled;
}

/** Replaces each `${name}`, inner ones first. A list that stands alone is spliced in, and empty items are dropped. */
export function fillReferences(value: Value, lookUp: LookUp, refuse: Refuse): Value {
  if (typeof value === 'string') return fillText(value, lookUp, refuse);
  const items = value.flatMap((item) => fillText(item, lookUp, refuse)).filter((item) => item !== '');
  return items.length > MOST_LENGTH ? refuse('This list grows past a million items.') : items;
}
