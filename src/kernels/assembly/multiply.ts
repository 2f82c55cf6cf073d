// Rows of the product of two CSR matrices, by Gustavson's method. A matrix's values are 0 where every entry is 1.
//
// For each of the `length` rows named at `rows`, appends its columns and values to the output, and writes where it
// ends (u32) and its squared norm (f64). Stops once more than `room` entries are written, so the output must hold one
// full row beyond that. Returns the number of rows done. Costs one step for each instance of the path.
import { f64At, setF64, setU32, u32At } from './access';
import { collect, squaredNorm } from './accumulator';
import { spreadRow } from './spread';

export function multiplyRows(
  rows: usize,
  length: u32,
  firstOffsets: usize,
  firstColumns: usize,
  firstValues: usize,
  secondOffsets: usize,
  secondColumns: usize,
  secondValues: usize,
  sums: usize,
  outColumns: usize,
  outValues: usize,
  room: u32,
  ends: usize,
  norms: usize,
): u32 {
  let done: u32 = 0;
  for (let written: u32 = 0; done < length && written <= room; done++) {
    const row = u32At(rows, done);
    const columns = outColumns + written * 4;
    const values = outValues + written * 8;
    let count: u32 = 0;
    for (let entry = u32At(firstOffsets, row), end = u32At(firstOffsets, row + 1); entry < end; entry++) {
      const value: f64 = firstValues ? f64At(firstValues, entry) : 1;
      count = spreadRow(
        u32At(firstColumns, entry),
        value,
        secondOffsets,
        secondColumns,
        secondValues,
        sums,
        columns,
        count,
      );
    }
    collect(sums, columns, count, values);
    written += count;
    setU32(ends, done, written);
    setF64(norms, done, squaredNorm(values, count));
  }
  return done;
}
