import { combining, latex2unicode } from 'unicode2latex';
import { tidied } from '../../../text/slice.js';

const ACCENTS = new Map<string, string>(Object.entries(combining.tounicode));
const SYMBOLS = new Map<string, unknown>(Object.entries(latex2unicode));
/** `\"o`, `\"{o}`, `\c c` and `\'{\i}`. */
const ACCENTED =
  /\\([`'^"~=.]|[a-zA-Z]+(?![a-zA-Z]))\s?(?:\{\s?(\\[ij]|\p{L}\p{M}*)\s?\}|(\\[ij](?![a-zA-Z]) ?|\p{L}))/gu;
const COMMAND_OR_SIGN = /\\([a-zA-Z]+)( ?)(\{(?!\}))?|\\(.)|[{}$^_~]|---?|``|''/gs;
/** Commands that print nothing, and take no argument. */
const SWITCH =
  /^(em|bf|it|sc|sl|sf|rm|tt|cal|relax|protect|xspace|normalfont|\w+(shape|series|family)|(footnote|script|normal)size|tiny|small|large)$/;
const SIGNS = new Map([
  ['~', ' '],
  ['--', '–'],
  ['---', '—'],
  ['``', '“'],
  ["''", '”'],
]);

function symbolOf(command: string): string | undefined {
  const symbol = SYMBOLS.get(`\\${command}`) ?? SYMBOLS.get(`\\${command}{}`);
  const text = typeof symbol === 'object' ? (symbol as { text?: string }).text : symbol;
  return typeof text === 'string' ? text : undefined;
}

function withAccents(latex: string): string {
  return latex.replace(ACCENTED, (written: string, command: string, braced?: string, bare?: string) => {
    const accent = ACCENTS.get(command);
    return accent ? (braced ?? bare ?? '').replace('\\', '').trim() + accent : written;
  });
}

/** The text that LaTeX would print. An unknown command gives its argument, or without one its name, as `\apj` does. */
export function plainText(latex: string): string {
  const printed = latex.replace(/\s+/g, ' ').replace(/\\noop(?:sort)?\{[^{}]{0,100}\}/g, '');
  // A letter may carry two accents.
  const text = withAccents(withAccents(printed)).replace(
    COMMAND_OR_SIGN,
    (sign: string, word?: string, blank?: string, argument?: string, escaped?: string) => {
      if (escaped) return /[-/!@()[\]]/.test(escaped) ? '' : /[\\,;: ]/.test(escaped) ? ' ' : escaped;
      if (!word) return SIGNS.get(sign) ?? '';
      if (SWITCH.test(word) || ACCENTS.has(word)) return '';
      return symbolOf(word) ?? (argument ? '' : word + blank);
    },
  );
  return tidied(text);
}
