// A span is two words: the addresses at which a piece of text starts and ends.
import { setU32, u32At } from '../../access';
import { byteAt, CR, equalTo, LF, SPACE } from '../bytes';

const AS_IT_IS: u32 = 0;
const TIDY: u32 = 2;

/** The first of three bytes from `start` on, or `end`. */
export function findBefore(start: usize, end: usize, a: u32, b: u32, c: u32): usize {
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const found = i8x16.bitmask(v128.or(v128.or(equalTo(bytes, a), equalTo(bytes, b)), equalTo(bytes, c)));
    if (found !== 0) return min(end, at + (ctz(found) as usize));
  }
  return end;
}

/** A bit for each of the next 16 bytes that lies before the end. */
function within(at: usize, end: usize): i32 {
  return end - at >= 16 ? 0xffff : (1 << ((end - at) as i32)) - 1;
}

/** The line breaks that end in a range: LF, CRLF or CR. */
export function countLines(start: usize, end: usize): u32 {
  let count = 0;
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const loneCr = v128.andnot(equalTo(bytes, CR), equalTo(v128.load(at + 1), LF));
    count += popcnt(i8x16.bitmask(v128.or(equalTo(bytes, LF), loneCr)) & within(at, end));
  }
  return count;
}

/** Copies a span, unless cleaning might change it. The letters from U+00C0 to U+02FF are composed, and no blanks. */
function copyClean(start: usize, end: usize, to: usize, level: u32, sign: u32, otherSign: u32): bool {
  if (level === TIDY && start < end && (byteAt(start) === SPACE || byteAt(end - 1) === SPACE)) return false;
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    v128.store(to + at - start, bytes);
    if (level === AS_IT_IS) continue;
    let odd = v128.or(v128.or(equalTo(bytes, 38), equalTo(bytes, 0xc2)), i8x16.ge_u(bytes, i8x16.splat(0xcc as i8)));
    if (level === TIDY) {
      const twoSpaces = v128.and(equalTo(bytes, SPACE), equalTo(v128.load(at + 1), SPACE));
      const signs = v128.or(equalTo(bytes, sign), equalTo(bytes, otherSign));
      odd = v128.or(v128.or(odd, signs), v128.or(twoSpaces, i8x16.lt_u(bytes, i8x16.splat(SPACE as i8))));
    }
    if ((i8x16.bitmask(odd) & within(at, end)) !== 0) return false;
  }
  return true;
}

/**
 * Appends the spans from `first` on, which lie `stride` words apart, to a column. Returns the first that needs cleaning
 * or ends before its start, or `count`. Level 1 looks for entities and odd characters, level 2 also for blanks and signs.
 */
export function gatherSpans(
  spans: usize,
  stride: u32,
  first: u32,
  count: u32,
  level: u32,
  sign: u32,
  otherSign: u32,
  offsets: usize,
  bytes: usize,
): u32 {
  let length = u32At(offsets, first);
  for (let item = first; item < count; item++) {
    const start = u32At(spans, stride * item);
    const end = u32At(spans, stride * item + 1);
    if (end < start || !copyClean(start, end, bytes + length, level, sign, otherSign)) return item;
    length += end - start;
    setU32(offsets, item + 1, length);
  }
  return count;
}
