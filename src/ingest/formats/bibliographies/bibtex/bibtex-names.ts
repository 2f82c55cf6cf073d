import { plainText } from './latex.js';

const SUFFIX = /^(jr|sr|ii|iii|iv)\.?$/i;

/** Cuts at each match that stands outside all braces. */
function splitOutsideBraces(latex: string, separator: string): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: sign, index } of latex.matchAll(new RegExp(`\\\\[^a-z]|[{}]|${separator}`, 'gi'))) {
    if (sign === '{' || sign === '}') depth += sign === '{' ? 1 : -1;
    else if (depth === 0 && !sign.startsWith('\\')) {
      parts.push(latex.slice(start, index));
      start = index + sign.length;
    }
  }
  return [...parts, latex.slice(start)];
}

/** `von Last, Jr, First` and `von Last, First` as `First von Last Jr`. */
function inSpokenOrder(name: string): string {
  const [last, ...rest] = splitOutsideBraces(name, ',').map(plainText).filter(Boolean);
  const first = rest.findLast((part) => !SUFFIX.test(part));
  const words = [first, last, ...rest.filter((part) => part !== first)].filter(Boolean).join(' ');
  return words.replace(/(?<=(?<!\p{L})\p{Lu}\.)(?=\p{Lu})/gu, ' ');
}

/** The people in a field such as `author`, each in one spelling whichever way round it is written. */
export function namesIn(field: string): string[] {
  return splitOutsideBraces(field.replace(/\s+/g, ' '), '(?<= )and(?= )')
    .map(inSpokenOrder)
    .filter((name) => !/^(others|et al\.?|)$/i.test(name));
}
