// Every block of text has 16 spare bytes after it, so a load or a store may pass its end.
export const TAB: u32 = 9;
export const LF: u32 = 10;
export const CR: u32 = 13;
export const SPACE: u32 = 32;

export function byteAt(address: usize): u32 {
  return load<u8>(address) as u32;
}

export function isDigit(byte: u32): bool {
  return byte - 48 < 10;
}

export function equalTo(bytes: v128, byte: u32): v128 {
  return i8x16.eq(bytes, i8x16.splat(byte as i8));
}

/** The first `one`, `other` or line break from `start` on. A line break must come. */
export function findAny(start: usize, one: u32, other: u32): usize {
  const a = i8x16.splat(one as i8);
  const b = i8x16.splat(other as i8);
  const c = i8x16.splat(LF as i8);
  const d = i8x16.splat(CR as i8);
  let at = start - 16;
  let found = 0;
  do {
    at += 16;
    const bytes = v128.load(at);
    found = i8x16.bitmask(
      v128.or(v128.or(i8x16.eq(bytes, a), i8x16.eq(bytes, b)), v128.or(i8x16.eq(bytes, c), i8x16.eq(bytes, d))),
    );
  } while (found === 0);
  return at + (ctz(found) as usize);
}

/** For short text this beats memory.copy, which leaves WebAssembly. It writes up to 16 bytes too many. */
export function copyShort(to: usize, from: usize, length: usize): void {
  let done: usize = 0;
  do {
    v128.store(to + done, v128.load(from + done));
    done += 16;
  } while (done < length);
}

export function sameBytes(a: usize, b: usize, length: u32): bool {
  for (let done: u32 = 0; done < length; done += 16) {
    const differing = i8x16.bitmask(i8x16.ne(v128.load(a + done), v128.load(b + done)));
    if (differing !== 0) return done + (ctz(differing) as u32) >= length;
  }
  return true;
}
