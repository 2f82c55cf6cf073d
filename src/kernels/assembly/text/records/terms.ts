import { setU32, u32At } from '../../access';
import { byteAt, isDigit } from '../bytes';

const HYPHEN: u32 = 45;
const DOT: u32 = 46;

function isWordByte(byte: u32): bool {
  return (byte | 32) - 97 < 26 || isDigit(byte) || byte >= 128;
}

function isAscii(start: usize, end: usize): bool {
  for (let at = start; at < end; at += 16) {
    const high = i8x16.bitmask(v128.load(at));
    if (high !== 0) return at + (ctz(high) as usize) >= end;
  }
  return true;
}

/**
 * Appends a row's words, in lower case and with inner hyphens and dots, to a column whose rows begin at `starts`.
 * All beyond ASCII counts as a letter, and stays as it is.
 */
export function cutWords(start: usize, end: usize, row: u32, starts: usize, offsets: usize, bytes: usize): void {
  let count = u32At(starts, row);
  let to = bytes + u32At(offsets, count);
  for (let at = start; at < end; at++) {
    if (!isWordByte(byteAt(at))) continue;
    for (; at < end; at++) {
      const byte = byteAt(at);
      if ((byte | 32) - 97 < 26) store<u8>(to++, byte | 32);
      else if (isWordByte(byte) || ((byte === HYPHEN || byte === DOT) && at + 1 < end && isWordByte(byteAt(at + 1))))
        store<u8>(to++, byte);
      else break;
    }
    setU32(offsets, ++count, (to - bytes) as u32);
  }
  setU32(starts, row + 1, count);
}

/** `cutWords` on the texts from `first` on. Returns the first that is not ASCII, or `count`. */
export function cutAsciiWords(
  textOffsets: usize,
  texts: usize,
  first: u32,
  count: u32,
  starts: usize,
  offsets: usize,
  bytes: usize,
): u32 {
  for (let row = first; row < count; row++) {
    const start = texts + u32At(textOffsets, row);
    const end = texts + u32At(textOffsets, row + 1);
    if (!isAscii(start, end)) return row;
    cutWords(start, end, row, starts, offsets, bytes);
  }
  return count;
}
