import { setU32 } from '../access';

/** Writes 64-bit integers in decimal digits, end to end. Returns their bytes. */
export function writeIntegers(values: usize, count: u32, offsets: usize, bytes: usize): u32 {
  let length: u32 = 0;
  setU32(offsets, 0, 0);
  for (let row: u32 = 0; row < count; row++) {
    const value = load<i64>(values + 8 * row);
    if (value < 0) store<u8>(bytes + length++, 45);
    let rest = (value < 0 ? -value : value) as u64;
    length++;
    for (let power: u64 = 10; power <= rest; power *= 10) length++;
    let at = bytes + length;
    do {
      store<u8>(--at, 48 + ((rest % 10) as u32));
      rest /= 10;
    } while (rest > 0);
    setU32(offsets, row + 1, length);
  }
  return length;
}
