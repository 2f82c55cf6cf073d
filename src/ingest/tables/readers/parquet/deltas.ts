// hyparquet's decoder makes a BigInt of each value, and loses the top bit of DuckDB's unsigned 32-bit columns.

import { readVarInt, readZigZagBigInt } from 'hyparquet/src/thrift.js';
import { check } from '../columnar/faults.js';

interface Reader {
  readonly view: DataView;
  offset: number;
}

/** Up to 32 bits, from any bit on. */
export function bitsAt(view: DataView, bit: number, count: number): number {
  if (count <= 0) return 0;
  const at = Math.floor(bit / 8);
  const shift = bit - 8 * at;
  let value = view.getUint8(at) >>> shift;
  for (let got = 8 - shift, next = at + 1; got < count; got += 8) value |= view.getUint8(next++) << got;
  return (value & (-1 >>> (32 - count))) >>> 0;
}

function halvesOf(value: bigint): [low: number, high: number] {
  return [Number(BigInt.asUintN(32, value)), Number(BigInt.asIntN(32, value >> 32n))];
}

/** The first `count` integers of DELTA_BINARY_PACKED, each as one or two words. Sums wrap around, as the format asks. */
export function readDeltas(reader: Reader, count: number, words: 1 | 2): Int32Array {
  const { view } = reader;
  const [blockSize, parts, stored] = [readVarInt(reader), readVarInt(reader), readVarInt(reader)];
  const partSize = blockSize / parts;
  check(parts > 0 && partSize > 0 && partSize % 8 === 0 && stored >= count, 'its differences have no header');
  const output = new Int32Array(words * count);
  const first = halvesOf(readZigZagBigInt(reader));
  output.set(first.slice(0, Math.min(words, output.length)));
  let [low, high] = first;
  for (let row = 1; row < count; ) {
    const [leastLow, leastHigh] = halvesOf(readZigZagBigInt(reader));
    const widths = reader.offset;
    reader.offset += parts;
    for (let part = 0; part < parts && row < count; part++) {
      const bits = view.getUint8(widths + part);
      check(bits <= 64, 'its differences are too wide');
      for (let bit = 8 * reader.offset, end = Math.min(count, row + partSize); row < end; row++, bit += bits) {
        const sum = low + leastLow + bitsAt(view, bit, Math.min(32, bits));
        low = sum >>> 0;
        high = (high + leastHigh + bitsAt(view, bit + 32, bits - 32) + Math.floor(sum / 2 ** 32)) | 0;
        output[words * row] = low;
        if (words === 2) output[2 * row + 1] = high;
      }
      reader.offset += (bits * partSize) / 8;
    }
  }
  return output;
}
