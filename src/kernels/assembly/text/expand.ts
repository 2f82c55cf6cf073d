// What Parquet and Arrow pack their pages with. Each kernel returns the bytes that it wrote, or -1 for damaged input.
import { setU32 } from '../access';
import { byteAt, copyShort } from './bytes';

/** Repeats what lies `distance` before `to`, which may run into what is being written. */
function repeat(to: usize, distance: usize, length: usize): void {
  if (distance >= 16 || distance >= length) copyShort(to, to - distance, length);
  else for (let at = to; at < to + length; at++) store<u8>(at, load<u8>(at - distance));
}

function lowBytes(at: usize, count: u32): u32 {
  return load<u32>(at) & (~(0 as u32) >> (32 - 8 * count));
}

export function expandSnappy(from: usize, length: usize, target: usize, room: usize): i32 {
  const end = from + length;
  let to = target;
  // The size comes first, and the caller knows it.
  while (from < end && byteAt(from++) >= 128) {}
  while (from < end) {
    const tag = byteAt(from++);
    const kind = tag & 3;
    let size: usize = (tag >> 2) + 1;
    if (kind === 0) {
      if (size > 60) {
        const extra = (size - 60) as u32;
        size = lowBytes(from, extra) + 1;
        from += extra;
      }
      if (from > end || size > end - from || size > target + room - to) return -1;
      copyShort(to, from, size);
      from += size;
    } else {
      const extra: u32 = 1 << (kind - 1);
      const distance: usize = lowBytes(from, extra) | select<u32>((tag >> 5) << 8, 0, kind === 1);
      size = select<usize>(((tag >> 2) & 7) + 4, size, kind === 1);
      from += extra;
      if (distance - 1 >= to - target || size > target + room - to) return -1;
      repeat(to, distance, size);
    }
    to += size;
  }
  return from === end ? ((to - target) as i32) : -1;
}

/** One block, which may refer to the `done` bytes that are at `target` already. They count in the result. */
export function expandLz4(from: usize, length: usize, target: usize, room: usize, done: usize): i32 {
  const end = from + length;
  let to = target + done;
  while (from < end) {
    const token = byteAt(from++);
    let size: usize = token >> 4;
    for (let more: usize = size + 240; more === 255 && from < end && size <= room; size += more) more = byteAt(from++);
    if (size > end - from || size > target + room - to) return -1;
    copyShort(to, from, size);
    from += size;
    to += size;
    if (from === end) break;
    const distance: usize = lowBytes(from, 2);
    from += 2;
    size = (token & 15) + 4;
    for (let more: usize = size + 236; more === 255 && from < end && size <= room; size += more) more = byteAt(from++);
    if (distance - 1 >= to - target || size > target + room - to) return -1;
    repeat(to, distance, size);
    to += size;
  }
  return from === end ? ((to - target) as i32) : -1;
}

/** Makes a column of `count` texts, each of which has its length in the four bytes before it. */
export function gatherPrefixed(from: usize, length: usize, count: u32, offsets: usize, bytes: usize): i32 {
  const end = from + length;
  let filled: u32 = 0;
  setU32(offsets, 0, 0);
  for (let row: u32 = 1; row <= count; row++) {
    const size: usize = load<u32>(from);
    from += 4;
    if (from > end || size > end - from) return -1;
    copyShort(bytes + filled, from, size);
    from += size;
    filled += size as u32;
    setU32(offsets, row, filled);
  }
  return filled;
}
