import { isUtf8 } from 'node:buffer';
import { UnreadableError } from '../parser.js';
import { chardet, iconv } from './encoding-tables.js';

const MOST_WORDS = 2000;
const PLAUSIBLE_SHARE = 0.9;
const CONFIDENT = 40;
const SIGNS = '\u00a0‘’“”„‚«»–—…•·€£¥¢°±×÷®©™µ§½¼¾²³¡¿´ºª';

/** Whether a word is spelt as the languages of a Latin code page spell. */
function latinWith(letters: string): (word: string) => boolean {
  const known = new RegExp(`^[\\0-\\x7f${letters}${letters.toUpperCase()}${SIGNS}]*$`, 'u');
  const strange =
    /[^\0-\x7f]{4}|\p{Ll}(?=[^\0-\x7f])\p{Lu}|(?=[^\0-\x7f])\p{Lu}(?<=\p{L}.)\p{Ll}|\p{L}[^\0-\x7f\p{L}\u00a0’´–—·×…]\p{L}/u;
  return (word) => known.test(word) && !strange.test(word);
}

const western = latinWith('àáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿßœšž');
const fits =
  (pattern: RegExp) =>
  (word: string): boolean =>
    pattern.test(word);

/** The legacy encodings that are recognized, by chardet's name for each where it has one. */
const CANDIDATES: { name: string; detected: RegExp; isPlausible(word: string): boolean }[] = [
  { name: 'windows-1252', detected: /1252|8859-1$/, isPlausible: western },
  {
    name: 'windows-1250',
    detected: /1250|8859-2$/,
    isPlausible: latinWith('áâăäąćçčďđéęëěíîĺľłńňóôőöŕřśşšţťůúűüýźżžß'),
  },
  { name: 'windows-1251', detected: /1251/, isPlausible: isCyrillic },
  { name: 'gbk', detected: /GB18030/, isPlausible: (word) => isCommonGbk(word) },
  {
    name: 'shift_jis',
    detected: /Shift_JIS/,
    isPlausible: fits(/^[\0-\x7f\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]*$/),
  },
  { name: 'macintosh', detected: /^$/, isPlausible: western },
  { name: 'cp850', detected: /^$/, isPlausible: western },
];

/** Part by part, since one pattern for the whole word takes seconds on a run of signs. */
function isCyrillic(word: string): boolean {
  const parts = word.match(/[\p{L}\ufffd]+/gu) ?? [];
  return parts.length <= 4 && parts.every((part) => /^[А-ЯЁЄІЇ]*[а-яёєіїґ]*$/.test(part));
}

/** Everyday Chinese and accented Latin letters lie where both bytes are above 0xA0, and Chinese is not set inside a Latin word. */
function isCommonGbk(word: string): boolean {
  return (
    !/\ufffd|[a-z]\p{Script=Han}[a-z]|[\p{Script=Hiragana}\p{Co}]/u.test(word) &&
    iconv()
      .encode(word.replace(/[\0-\x7f]/g, ''), 'gbk')
      .every((byte) => byte > 0xa0)
  );
}

function nonAsciiWords(sample: Buffer): Buffer[] {
  const words = sample
    .toString('latin1')
    .split(/[\0- ,;"/:]+/)
    .filter((word) => /[\x80-\xff]/.test(word));
  return [...new Set(words)].slice(0, MOST_WORDS).map((word) => Buffer.from(word.slice(0, 200), 'latin1'));
}

/** Whether the sample is UTF-8, perhaps with some damage. Legacy text is valid UTF-8 only by rare chance. */
export function isMostlyUtf8(sample: Buffer): boolean {
  if (isUtf8(sample)) return true;
  const words = nonAsciiWords(sample);
  return 2 * words.filter((word) => isUtf8(word)).length >= words.length;
}

export interface Guess {
  readonly encoding: string;
  /** A word as this encoding reads it, for the user to check. */
  readonly example: string;
}

/** The one legacy encoding in which the sample's words look like words. */
export function guessEncoding(sample: Buffer): Guess {
  const words = nonAsciiWords(sample);
  const read = (encoding: string): string[] => words.map((word) => iconv().decode(word, encoding));
  const plausible = CANDIDATES.filter(
    ({ name, isPlausible }) => read(name).filter(isPlausible).length >= PLAUSIBLE_SHARE * words.length,
  );
  const [likeliest] = chardet().analyse(sample);
  const favoured =
    likeliest?.confidence >= CONFIDENT ? plausible.find(({ detected }) => detected.test(likeliest.name)) : undefined;
  // Western text is by far the commonest, and is valid in most other code pages too.
  const chosen = favoured ?? (plausible.length === 1 || plausible[0] === CANDIDATES[0] ? plausible[0] : undefined);
  if (chosen) return { encoding: chosen.name, example: read(chosen.name)[0] };
  const readings = (plausible.length > 0 ? plausible : CANDIDATES.slice(0, 4)).map(
    ({ name }) => `"${read(name)[0]}" in ${name}`,
  );
  throw new UnreadableError(
    `The text is not UTF-8, and its encoding is unclear: one word reads ${readings.join(', ')}. Name it with --encoding.`,
  );
}
