// Numbers the few names of elements, attributes or members that a reader asks for.
import { u32At } from '../../access';
import { byteAt, sameBytes } from '../bytes';

export const UNKNOWN: u32 = 255;
const SLOTS = memory.data(256);

let nameOffsets: usize = 0;
let nameBytes: usize = 0;

export function nameHash(start: usize, length: u32): u32 {
  return (31 * byteAt(start) + 5 * byteAt(start + length - 1) + 67 * length) & 255;
}

/** The column must stay in place while its names are in use. */
export function learnNames(offsets: usize, bytes: usize, count: u32): void {
  nameOffsets = offsets;
  nameBytes = bytes;
  memory.fill(SLOTS, UNKNOWN as u8, 256);
  for (let name: u32 = 0; name < count; name++) {
    let slot = nameHash(bytes + u32At(offsets, name), u32At(offsets, name + 1) - u32At(offsets, name));
    while (byteAt(SLOTS + slot) !== UNKNOWN) slot = (slot + 1) & 255;
    store<u8>(SLOTS + slot, name);
  }
}

export function nameNumber(start: usize, length: u32): u32 {
  for (let slot = nameHash(start, length); byteAt(SLOTS + slot) !== UNKNOWN; slot = (slot + 1) & 255) {
    const name = byteAt(SLOTS + slot);
    const offset = u32At(nameOffsets, name);
    if (u32At(nameOffsets, name + 1) - offset === length && sameBytes(nameBytes + offset, start, length)) return name;
  }
  return UNKNOWN;
}

/** How many of an ASCII word's first letters stand at an address. */
export function matchedLetters(at: usize, word: string): i32 {
  let count = 0;
  while (count < word.length && byteAt(at + count) === (load<u16>(changetype<usize>(word) + 2 * count) as u32)) count++;
  return count;
}

export function startsWith(at: usize, word: string): bool {
  return matchedLetters(at, word) === word.length;
}
