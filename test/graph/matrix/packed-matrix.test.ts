import fc from 'fast-check';
import { expect, it } from 'vitest';
import { allocateMatrix } from '../../../src/graph/matrix/matrix.js';
import { PACKED_SLACK_BYTES, packMatrix } from '../../../src/graph/matrix/packed-matrix.js';
import { Arena } from '../../../src/kernels/arena.js';

const COLUMNS = 300;

it('sums and multiplies packed rows exactly, at the edges of 16 and 32 bits too', () => {
  const count = fc.oneof({ weight: 8, arbitrary: fc.nat(3) }, fc.constantFrom(5461, 8191, 32_767, 32_768, 70_000));
  const row = fc.oneof(
    fc.array(count, { minLength: COLUMNS, maxLength: COLUMNS }),
    fc.array(count, { maxLength: 5 }),
    fc.constantFrom(8191, 32_767).map((value) => Array(COLUMNS).fill(value)),
  );
  const arena = new Arena();
  const check = (rows) => {
    const entries = rows.map((values) => values.flatMap((value, column) => (value > 0 ? [[column, value]] : [])));
    const flat = entries.flat();
    const matrix = allocateMatrix(arena, { rowCount: rows.length, columnCount: COLUMNS }, flat.length, true, 'test');
    arena.u32(matrix.offsets, rows.length + 1).set(
      rows.map((_, i) => entries.slice(0, i + 1).flat().length),
      1,
    );
    arena.u32(matrix.columns, flat.length).set(flat.map(([column]) => column));
    arena.f64(matrix.values, flat.length).set(flat.map(([, value]) => value));
    const packed = packMatrix(arena, matrix);
    const sumBytes = 8 * COLUMNS + PACKED_SLACK_BYTES;
    const wide = arena.allocate(sumBytes, 'test');
    const ids = arena.copy(Uint32Array.from(rows.keys()), 'test');
    const norms = arena.copy(new Float64Array(rows.length).fill(1), 'test');
    const out = arena.allocate(8 * rows.length, 'test');
    const lists = [ids, rows.length, ids, rows.length];
    const narrow = wide + packed.narrowStart;
    arena.kernels.projectPacked(...lists, packed.rows, norms, wide, narrow, packed.narrowCount, out);
    const sum = (column) => rows.reduce((total, values) => total + (values[column] ?? 0), 0);
    expect([...arena.f64(out, rows.length)]).toEqual(
      rows.map((values) => values.reduce((total, value, column) => total + value * sum(column), 0)),
    );
    expect(arena.bytes(wide, sumBytes).some(Boolean)).toBe(false);
  };
  fc.assert(fc.property(fc.array(row, { minLength: 1, maxLength: 5 }), check), { seed: 1 });
});
