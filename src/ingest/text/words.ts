import { type Slice, textOf } from './slice.js';

export type WordVisitor = (bytes: Buffer, start: number, end: number) => void;

const WORD = /[\p{L}\p{M}\p{N}]+(?:[-.][\p{L}\p{M}\p{N}]+)*/gu;
const HYPHEN = 0x2d;
const DOT = 0x2e;
/** For an ASCII letter or digit, its lower case; else 0. */
const LOWER = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /[a-z0-9]/i.test(character) ? character.toLowerCase().charCodeAt(0) : 0;
});

const scratch = Buffer.alloc(4096);

/** The words of a text in lower case, with inner hyphens and dots kept. */
export function wordsOf(text: string): string[] {
  return text.toLowerCase().match(WORD) ?? [];
}

function isShortAscii({ bytes, start, end }: Slice): boolean {
  let bits = 0;
  for (let i = start; i < end; i++) bits |= bytes[i];
  return bits < 0x80 && end - start <= scratch.length;
}

/** Visits the words that `wordsOf` gives, without making strings where the text is ASCII. The bytes are only lent. */
export function forEachWord(text: Slice, visit: WordVisitor): void {
  if (!isShortAscii(text)) {
    for (const word of wordsOf(textOf(text))) {
      const bytes = Buffer.from(word);
      visit(bytes, 0, bytes.length);
    }
    return;
  }
  const { bytes, start, end } = text;
  let length = 0;
  for (let i = start; i < end; i++) {
    const byte = bytes[i];
    if (LOWER[byte] !== 0) scratch[length++] = LOWER[byte];
    else if (length === 0) continue;
    else if ((byte === HYPHEN || byte === DOT) && i + 1 < end && LOWER[bytes[i + 1]] !== 0) scratch[length++] = byte;
    else {
      visit(scratch, 0, length);
      length = 0;
    }
  }
  if (length > 0) visit(scratch, 0, length);
}
