// For each of the rows `candidates`, its product with the sum of the distinct rows `reference`, over its product with
// itself. Both are lists of u32. The accumulator is zero before and after, and `out` gets one f64 a candidate.
import { f64At, setF64, u32At } from './access';
import { clearAt, dot } from './accumulator';
import { addPacked, clearTail, clearWide, dotPacked, tailLengthOf } from './packed';

/** Clearing one scattered sum takes as long as clearing this many in a run. */
const SCATTERED_COST: u64 = 24;

/** For a CSR matrix. */
export function projectSparse(
  candidates: usize,
  candidateCount: u32,
  reference: usize,
  referenceCount: u32,
  offsets: usize,
  columns: usize,
  values: usize,
  norms: usize,
  sums: usize,
  out: usize,
): void {
  for (let i: u32 = 0; i < referenceCount; i++) {
    const row = u32At(reference, i);
    for (let entry = u32At(offsets, row), end = u32At(offsets, row + 1); entry < end; entry++) {
      const column = u32At(columns, entry);
      setF64(sums, column, f64At(sums, column) + f64At(values, entry));
    }
  }
  for (let i: u32 = 0; i < candidateCount; i++) {
    const row = u32At(candidates, i);
    const start: usize = u32At(offsets, row);
    const product = dot(columns + 4 * start, values + 8 * start, u32At(offsets, row + 1) - (start as u32), sums);
    setF64(out, i, product / f64At(norms, row));
  }
  for (let i: u32 = 0; i < referenceCount; i++) {
    const row = u32At(reference, i);
    clearAt(sums, columns + 4 * u32At(offsets, row), u32At(offsets, row + 1) - u32At(offsets, row));
  }
}

/** For packed rows, whose addresses stand at `rows`. */
export function projectPacked(
  candidates: usize,
  candidateCount: u32,
  reference: usize,
  referenceCount: u32,
  rows: usize,
  norms: usize,
  wide: usize,
  narrow: usize,
  narrowCount: u32,
  out: usize,
): void {
  let longestHead: u32 = 0;
  let tails: u64 = 0;
  for (let i: u32 = 0; i < referenceCount; i++) {
    const row = u32At(rows, u32At(reference, i));
    longestHead = max(longestHead, addPacked(row, wide, narrow));
    tails += tailLengthOf(row);
  }
  for (let i: u32 = 0; i < candidateCount; i++) {
    const row = u32At(candidates, i);
    setF64(out, i, dotPacked(u32At(rows, row), wide, narrow) / f64At(norms, row));
  }
  const clearsAll = tails * SCATTERED_COST > narrowCount;
  for (let i: u32 = 0; i < referenceCount; i++) {
    const row = u32At(rows, u32At(reference, i));
    clearWide(row, wide);
    if (!clearsAll) clearTail(row, narrow);
  }
  memory.fill(narrow, 0, 2 * (clearsAll ? narrowCount : longestHead));
}
