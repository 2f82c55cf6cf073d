// Rows of whole-number counts, laid out for 16-bit SIMD lanes. Sums and products are exact.
//
// A column whose total over all rows is below 2^15 is narrow: no sum of distinct rows can overflow 16 bits there.
// The few others are wide, and use f64. Narrow columns are numbered by falling frequency, so a long row is nearly
// full at its start (the head, stored dense) and sparse after that (the tail).
//
// A row is a header (wide length, head length, tail length, unused: u32 each), then head (u16), wide values (f64),
// wide ids (u32), tail ids (u32) and tail values (u16).
import { f64At, setF64, setU32, u32At } from './access';
import { clearAt, dot } from './accumulator';

const HEADER_BYTES: usize = 16;
/** A sparse entry costs about as much time as this many dense ones. */
const SPARSE_COST: i32 = 12;
/** Heads grow in blocks of 2^6 columns, up to the 2^18 columns that `dotHead` can sum without loss. */
const BLOCK_BITS: u32 = 6;
const MOST_BLOCKS: u32 = 4096;

function headOf(row: usize): usize {
  return row + HEADER_BYTES;
}

function wideValuesOf(row: usize): usize {
  return headOf(row) + u32At(row, 1) * 2;
}

function wideIdsOf(row: usize): usize {
  return wideValuesOf(row) + u32At(row, 0) * 8;
}

function tailIdsOf(row: usize): usize {
  return wideIdsOf(row) + u32At(row, 0) * 4;
}

function tailValuesOf(row: usize): usize {
  return tailIdsOf(row) + u32At(row, 2) * 4;
}

/** For each column, adds its values to `totals` (f64) and its number of entries to `frequencies` (u32). */
export function sumColumns(columns: usize, values: usize, entries: u32, totals: usize, frequencies: usize): void {
  for (let entry: u32 = 0; entry < entries; entry++) {
    const column = u32At(columns, entry);
    setF64(totals, column, f64At(totals, column) + f64At(values, entry));
    setU32(frequencies, column, u32At(frequencies, column) + 1);
  }
}

/** Writes the header that makes the row quickest. `blocks` is zeroed scratch, and is left so. */
function planRow(row: usize, columns: usize, start: u32, end: u32, places: usize, wideCount: u32, blocks: usize): void {
  const blockLimit = min(MOST_BLOCKS, ((end - start) * SPARSE_COST) >> BLOCK_BITS);
  let wide: u32 = 0;
  for (let entry = start; entry < end; entry++) {
    const place = u32At(places, u32At(columns, entry));
    const block = (place - wideCount) >> BLOCK_BITS;
    if (place < wideCount) wide++;
    else if (block < blockLimit) setU32(blocks, block, u32At(blocks, block) + 1);
  }
  let covered: u32 = 0;
  let inHead: u32 = 0;
  let head: u32 = 0;
  let bestSaving = 0;
  for (let block: u32 = 0; block < blockLimit; block++) {
    covered += u32At(blocks, block);
    setU32(blocks, block, 0);
    const saving = i32(covered) * SPARSE_COST - i32((block + 1) << BLOCK_BITS);
    if (saving > bestSaving) {
      bestSaving = saving;
      head = (block + 1) << BLOCK_BITS;
      inHead = covered;
    }
  }
  setU32(row, 0, wide);
  setU32(row, 1, head);
  setU32(row, 2, end - start - wide - inHead);
}

/**
 * Packs a CSR matrix into the zeroed memory at `out`, writes each row's address to `addresses`, and returns the end.
 * `places` renumbers the columns, with the `wideCount` wide ones first. Needs 24 bytes an entry and 32 a row at most.
 */
export function packRows(
  rows: u32,
  offsets: usize,
  columns: usize,
  values: usize,
  places: usize,
  wideCount: u32,
  blocks: usize,
  addresses: usize,
  out: usize,
): usize {
  for (let row: u32 = 0; row < rows; row++) {
    const start = u32At(offsets, row);
    const end = u32At(offsets, row + 1);
    planRow(out, columns, start, end, places, wideCount, blocks);
    const head = u32At(out, 1);
    const tailIds = tailIdsOf(out);
    const tailValues = tailValuesOf(out);
    let wide: u32 = 0;
    let tail: u32 = 0;
    for (let entry = start; entry < end; entry++) {
      const place = u32At(places, u32At(columns, entry));
      const value = f64At(values, entry);
      if (place < wideCount) {
        setU32(wideIdsOf(out), wide, place);
        setF64(wideValuesOf(out), wide++, value);
      } else if (place - wideCount < head) {
        store<u16>(headOf(out) + (place - wideCount) * 2, i32(value));
      } else {
        setU32(tailIds, tail, place - wideCount);
        store<u16>(tailValues + tail++ * 2, i32(value));
      }
    }
    setU32(addresses, row, out as u32);
    out = (tailValues + tail * 2 + 15) & ~15;
  }
  return out;
}

/** Adds the row to the sums `wide` (f64) and `narrow` (u16). Returns the length of its head. */
export function addPacked(row: usize, wide: usize, narrow: usize): u32 {
  const wideIds = wideIdsOf(row);
  const wideValues = wideValuesOf(row);
  for (let i: u32 = 0, length = u32At(row, 0); i < length; i++) {
    const id = u32At(wideIds, i);
    setF64(wide, id, f64At(wide, id) + f64At(wideValues, i));
  }
  for (let from = headOf(row), to = narrow; from < wideValues; from += 64, to += 64) {
    v128.store(to, i16x8.add(v128.load(to), v128.load(from)));
    v128.store(to, i16x8.add(v128.load(to, 16), v128.load(from, 16)), 16);
    v128.store(to, i16x8.add(v128.load(to, 32), v128.load(from, 32)), 32);
    v128.store(to, i16x8.add(v128.load(to, 48), v128.load(from, 48)), 48);
  }
  const tailValues = tailValuesOf(row);
  for (let id = tailIdsOf(row), value = tailValues; id < tailValues; id += 4, value += 2) {
    const sum = narrow + load<u32>(id) * 2;
    store<u16>(sum, load<u16>(sum) + load<u16>(value));
  }
  return u32At(row, 1);
}

function laneTotal(lanes: v128): u64 {
  const pairs = i64x2.add(i64x2.extend_low_i32x4_u(lanes), i64x2.extend_high_i32x4_u(lanes));
  return i64x2.extract_lane(pairs, 0) + i64x2.extract_lane(pairs, 1);
}

/** Each lane keeps a sum that may wrap and the sum of its terms' upper halves; the two give the true sum. */
function dotHead(from: usize, end: usize, narrow: usize): u64 {
  let wrapped = i32x4.splat(0);
  let upper = i32x4.splat(0);
  for (; from < end; from += 32, narrow += 32) {
    const products = i32x4.add(
      i32x4.dot_i16x8_s(v128.load(from), v128.load(narrow)),
      i32x4.dot_i16x8_s(v128.load(from, 16), v128.load(narrow, 16)),
    );
    wrapped = i32x4.add(wrapped, products);
    upper = i32x4.add(upper, i32x4.shr_u(products, 16));
  }
  return (laneTotal(upper) << 16) + laneTotal(i32x4.sub(wrapped, i32x4.shl(upper, 16)));
}

/** row · sums */
export function dotPacked(row: usize, wide: usize, narrow: usize): f64 {
  let total = dotHead(headOf(row), wideValuesOf(row), narrow);
  const tailValues = tailValuesOf(row);
  for (let id = tailIdsOf(row), value = tailValues; id < tailValues; id += 4, value += 2) {
    total += u64(u32(load<u16>(narrow + load<u32>(id) * 2)) * u32(load<u16>(value)));
  }
  return f64(total) + dot(wideIdsOf(row), wideValuesOf(row), u32At(row, 0), wide);
}

export function tailLengthOf(row: usize): u32 {
  return u32At(row, 2);
}

export function clearWide(row: usize, wide: usize): void {
  clearAt(wide, wideIdsOf(row), u32At(row, 0));
}

export function clearTail(row: usize, narrow: usize): void {
  for (let id = tailIdsOf(row), end = tailValuesOf(row); id < end; id += 4) store<u16>(narrow + load<u32>(id) * 2, 0);
}
