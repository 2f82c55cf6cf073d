import { expect, it } from 'vitest';
import { expand } from '../../../../../src/ingest/tables/readers/columnar/codecs.js';

const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const expanded = (codec, packed, size) => Buffer.from(expand(codec, packed, size)).toString();
/** Two letters, five bytes from two back, and one letter. */
const BLOCK = bytesOf([0x21], 'ab', [2, 0, 0x10], 'c');

it("reads LZ4 with Hadoop's sizes, and without", () => {
  const framed = bytesOf([0, 0, 0, 8, 0, 0, 0, BLOCK.length], BLOCK);
  expect(expanded('LZ4', bytesOf(framed, framed), 16)).toBe('abababacabababac');
  expect(expanded('LZ4', BLOCK, 8)).toBe('abababac');
});

it('reads an LZ4 frame whose block refers to a stored one before it', () => {
  const header = [4, 0x22, 0x4d, 0x18, 0x40, 0x40, 0xc0];
  const frame = bytesOf(header, [4, 0, 0, 128], 'wxyz', [5, 0, 0, 0, 0, 4, 0, 0x10], '!', [0, 0, 0, 0]);
  expect(expanded('LZ4_FRAME', frame, 9)).toBe('wxyzwxyz!');
});

it('refuses another size than was stated, a size past the limit, and an unknown codec', () => {
  for (const size of [7, 9]) expect(() => expand('LZ4_RAW', BLOCK, size)).toThrow('cannot be unpacked');
  expect(() => expand('SNAPPY', BLOCK, 2 ** 31)).toThrow('over 1.0 GiB, which is the limit');
  expect(() => expand('LZO', BLOCK, 8)).toThrow('packed with LZO');
});
