import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readRuns } from '../../../../../src/ingest/tables/readers/parquet/encodings.js';

it('unpacks codes of every width', () => {
  for (let bits = 0; bits <= 32; bits++) {
    const codes = fc.sample(fc.noBias(fc.integer({ min: 0, max: 2 ** bits - 1 })), { seed: bits, numRuns: 40 });
    const packed = codes.reduceRight((all, code) => (all << BigInt(bits)) | BigInt(code), 0n);
    const bytes = Array.from({ length: 5 * bits }, (_, at) => Number((packed >> BigInt(8 * at)) & 255n));
    expect([...readRuns(Uint8Array.of(2 * 5 + 1, ...bytes), bits, new Uint32Array(40), 2 ** bits)]).toEqual(codes);
  }
});
