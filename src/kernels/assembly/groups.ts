// CONTRAST's passes over gathered rows (see rows.ts). Each costs the entries of the rows from `first` to `end`.
// `sums` has, for each column, its sum in each of 16 groups, so that one pass gives a row's product with all of them.
// `own` is 384 bytes of the calling thread's.
import { f64At, setF64, u32At } from './access';
import { ENTRY_BYTES } from './rows';

const GROUPS: u32 = 16;
const COLUMN_BYTES: u32 = 128;
/** It takes the rows that share nothing with any other group. */
const REST: u32 = GROUPS - 1;
/** Rounding must not decide between groups. */
const CLEARLY: f64 = 1 + 1e-9;
/** The product of rows that share nothing, as a subtraction leaves it. */
const ROUNDING: f64 = 1e-11;

/** Turns each value x into √(x / holders of its column), and each row to length 1. Writes each row's Σ √x. */
export function weighRows(
  first: u32,
  end: u32,
  _own: usize,
  offsets: usize,
  entries: usize,
  records: usize,
  roots: usize,
): void {
  for (let row = first; row < end; row++) {
    const start = entries + u32At(offsets, row) * ENTRY_BYTES;
    const stop = entries + u32At(offsets, row + 1) * ENTRY_BYTES;
    let total: f64 = 0;
    let squares: f64 = 0;
    for (let entry = start; entry < stop; entry += ENTRY_BYTES) {
      const value = load<f64>(entry, 4);
      const square = value / f64(max<u32>(1, load<u32>(records + load<u32>(entry) * 12, 8)));
      const both = f64x2.sqrt(f64x2(value, square));
      total += f64x2.extract_lane(both, 0);
      squares += square;
      store<f64>(entry, f64x2.extract_lane(both, 1), 4);
    }
    const scale: f64 = squares > 0 ? 1 / sqrt(squares) : 0;
    for (let entry = start; entry < stop; entry += ENTRY_BYTES) store<f64>(entry, load<f64>(entry, 4) * scale, 4);
    setF64(roots, row, total);
  }
}

/** Writes the row's product with each group's sum. */
function multiply(row: u32, offsets: usize, entries: usize, sums: usize, out: usize): void {
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  let e = a;
  let f = a;
  let g = a;
  let h = a;
  const stop = entries + u32At(offsets, row + 1) * ENTRY_BYTES;
  for (let entry = entries + u32At(offsets, row) * ENTRY_BYTES; entry < stop; entry += ENTRY_BYTES) {
    const value = v128.load64_splat(entry, 4);
    const column = sums + load<u32>(entry) * COLUMN_BYTES;
    a = f64x2.add(a, f64x2.mul(value, v128.load(column)));
    b = f64x2.add(b, f64x2.mul(value, v128.load(column, 16)));
    c = f64x2.add(c, f64x2.mul(value, v128.load(column, 32)));
    d = f64x2.add(d, f64x2.mul(value, v128.load(column, 48)));
    e = f64x2.add(e, f64x2.mul(value, v128.load(column, 64)));
    f = f64x2.add(f, f64x2.mul(value, v128.load(column, 80)));
    g = f64x2.add(g, f64x2.mul(value, v128.load(column, 96)));
    h = f64x2.add(h, f64x2.mul(value, v128.load(column, 112)));
  }
  v128.store(out, a);
  v128.store(out, b, 16);
  v128.store(out, c, 32);
  v128.store(out, d, 48);
  v128.store(out, e, 64);
  v128.store(out, f, 80);
  v128.store(out, g, 96);
  v128.store(out, h, 112);
}

/** Writes products × scales, and returns the largest. */
function scale(products: usize, scales: usize, out: usize): f64 {
  let largest = f64x2.splat(0);
  for (let at: u32 = 0; at < COLUMN_BYTES; at += 16) {
    const pair = f64x2.mul(v128.load(products + at), v128.load(scales + at));
    v128.store(out + at, pair);
    largest = f64x2.pmax(largest, pair);
  }
  return max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
}

/** The first group whose value is at least `least`. It has no branch, since none would be predictable. */
function firstFrom(values: usize, least: f64): u32 {
  let found: u32 = 0;
  for (let group: u32 = 0; group < GROUPS; group += 2)
    found |= i64x2.bitmask(f64x2.ge(v128.load(values + group * 8), f64x2.splat(least))) << group;
  return ctz(found);
}

function addRow(row: u32, offsets: usize, entries: usize, sums: usize, columnBytes: u32): void {
  const stop = entries + u32At(offsets, row + 1) * ENTRY_BYTES;
  for (let entry = entries + u32At(offsets, row) * ENTRY_BYTES; entry < stop; entry += ENTRY_BYTES) {
    const sum = sums + load<u32>(entry) * columnBytes;
    store<f64>(sum, load<f64>(sum) + load<f64>(entry, 4));
  }
}

/**
 * Grows groups from a sample. A row founds one while any is free, unless its cosine with one is `alike` or more;
 * otherwise it joins the nearest. `sums` and `scales` start at zero, and `scales` ends as 1 / each sum's length.
 */
export function foundGroups(
  sample: usize,
  length: u32,
  own: usize,
  offsets: usize,
  entries: usize,
  sums: usize,
  scales: usize,
  alike: f64,
): void {
  const cosines = own + COLUMN_BYTES;
  for (let i: u32 = 0, founded: u32 = 0; i < length; i++) {
    const row = u32At(sample, i);
    multiply(row, offsets, entries, sums, own);
    const best = scale(own, scales, cosines);
    const founds = founded < REST && best * CLEARLY < alike;
    if (!founds && best === 0) continue;
    const group = founds ? founded++ : firstFrom(cosines, best / CLEARLY);
    const before: f64 = founds ? 0 : 1 / f64At(scales, group);
    setF64(scales, group, 1 / sqrt(before * before + 2 * f64At(own, group) + 1));
    addRow(row, offsets, entries, sums + group * 8, COLUMN_BYTES);
  }
}

/** Writes, as a byte, the group with which each row has the highest cosine. */
export function joinGroups(
  first: u32,
  end: u32,
  own: usize,
  offsets: usize,
  entries: usize,
  sums: usize,
  scales: usize,
  groups: usize,
): void {
  for (let row = first; row < end; row++) {
    multiply(row, offsets, entries, sums, own);
    const best = scale(own, scales, own);
    store<u8>(groups + row, best > 0 ? firstFrom(own, best / CLEARLY) : REST);
  }
}

/** Adds each row that has entries to its group's sum and size, which start at zero. */
export function sumGroups(end: u32, offsets: usize, entries: usize, groups: usize, sums: usize, sizes: usize): void {
  for (let row: u32 = 0; row < end; row++) {
    const group: u32 = load<u8>(groups + row);
    addRow(row, offsets, entries, sums + group * 8, COLUMN_BYTES);
    setF64(sizes, group, f64At(sizes, group) + f64(u32At(offsets, row + 1) > u32At(offsets, row)));
  }
}

/** Writes each row's mean cosine with `peers` other rows, which are taken group by group, the most alike first. */
export function likenessToNearest(
  first: u32,
  end: u32,
  own: usize,
  offsets: usize,
  entries: usize,
  referenceRows: u32,
  groups: usize,
  sums: usize,
  sizes: usize,
  peers: f64,
  out: usize,
): void {
  const shares = own + COLUMN_BYTES;
  for (let group: u32 = 0; group < GROUPS; group++) setF64(shares, group, 1 / max<f64>(1, f64At(sizes, group)));
  for (let row = first; row < end; row++) {
    multiply(row, offsets, entries, sums, own);
    const home: u32 = row < referenceRows ? load<u8>(groups + row) : GROUPS;
    if (home < GROUPS) {
      const size = f64At(sizes, home);
      const product = f64At(own, home) - 1;
      setF64(own, home, product > ROUNDING ? (product * size) / (size - 1) : 0);
    }
    let total: f64 = 0;
    for (let wanted = peers; wanted > 0; ) {
      const best = scale(own, shares, own + 2 * COLUMN_BYTES);
      if (!(best > 0)) break;
      const group = firstFrom(own + 2 * COLUMN_BYTES, best);
      const taken = min(wanted, f64At(sizes, group) - f64(group === home));
      total += taken * best;
      wanted -= taken;
      setF64(own, group, 0);
    }
    setF64(out, row, total / peers);
  }
}

/** Writes each row's mean cosine with all other reference rows, of which `filled` have entries. `sums` starts at zero. */
export function likenessToAll(
  end: u32,
  offsets: usize,
  entries: usize,
  referenceRows: u32,
  filled: f64,
  sums: usize,
  out: usize,
): void {
  for (let row: u32 = 0; row < referenceRows; row++) addRow(row, offsets, entries, sums, 8);
  for (let row: u32 = 0; row < end; row++) {
    const itself = f64(row < referenceRows);
    const stop = entries + u32At(offsets, row + 1) * ENTRY_BYTES;
    let product = -itself;
    for (let entry = entries + u32At(offsets, row) * ENTRY_BYTES; entry < stop; entry += ENTRY_BYTES)
      product += load<f64>(entry, 4) * f64At(sums, load<u32>(entry));
    setF64(out, row, product > ROUNDING ? product / max<f64>(1, filled - itself) : 0);
  }
}
