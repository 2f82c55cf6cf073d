// One step along a meta-path: accumulator += vector × matrix, for a CSR matrix.
// `weights` is 0 where every entry is 1. Rows that have entries under the offsets `unless` (or 0) are passed over.
// Returns the new length of the accumulator's list. Costs the entries of the rows that the vector names.
import { f64At, u32At } from './access';
import { accumulate } from './accumulator';

export function spread(
  ids: usize,
  values: usize,
  length: u32,
  offsets: usize,
  columns: usize,
  weights: usize,
  unless: usize,
  sums: usize,
  touched: usize,
  count: u32,
): u32 {
  for (let i: u32 = 0; i < length; i++) {
    const row = u32At(ids, i);
    if (unless && u32At(unless, row) !== u32At(unless, row + 1)) continue;
    count = spreadRow(row, f64At(values, i), offsets, columns, weights, sums, touched, count);
  }
  return count;
}

export function spreadRow(
  row: u32,
  value: f64,
  offsets: usize,
  columns: usize,
  weights: usize,
  sums: usize,
  touched: usize,
  count: u32,
): u32 {
  const end = u32At(offsets, row + 1);
  let entry = u32At(offsets, row);
  if (weights) {
    for (; entry < end; entry++) {
      count = accumulate(sums, touched, count, u32At(columns, entry), value * f64At(weights, entry));
    }
  } else {
    for (; entry < end; entry++) count = accumulate(sums, touched, count, u32At(columns, entry), value);
  }
  return count;
}
