// For each column, the reference rows that have it, ordered so that rows which are alike stand close together.
// The order is that of a MinHash. Columns take turns among several, so that one stray entry cannot hide a row in all.
import type { Arena } from '../../kernels/arena.js';
import type { Address } from '../../kernels/kernels.js';
import { allocate } from './steps.js';

/** The rows of all paths side by side. `kernels/assembly/partners.ts` has the layout. */
export interface Joined {
  readonly offsets: Address;
  readonly entries: Address;
  readonly columns: Address;
  readonly norms: Address;
  readonly rowCount: number;
  readonly referenceRows: number;
  /** A number for each column that does not depend on the order in which they were met. */
  readonly labels: Uint32Array;
}

export const COLUMN_WORDS = 6;
const [START, END] = [4, 5];
const ORDERS = 8;
/** The search reads a list of this length in full, so its order has no bearing. */
const SHORT_LIST = 65;
const DIGIT_BITS = 11;

function mix(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

/** A stable radix sort. */
function sortByKey(rows: Uint32Array, keys: Uint32Array): Uint32Array {
  const bits = rows.length > 2 ** DIGIT_BITS ? DIGIT_BITS : 8;
  const mask = 2 ** bits - 1;
  let [from, fromKeys] = [rows, keys];
  let [to, toKeys]: Uint32Array[] = [new Uint32Array(rows.length), new Uint32Array(rows.length)];
  for (let shift = 0; shift < 32; shift += bits) {
    const next = new Uint32Array(mask + 2);
    for (let i = 0; i < from.length; i++) next[((fromKeys[i] >>> shift) & mask) + 1]++;
    for (let digit = 0; digit <= mask; digit++) next[digit + 1] += next[digit];
    for (let i = 0; i < from.length; i++) {
      const place = next[(fromKeys[i] >>> shift) & mask]++;
      to[place] = from[i];
      toKeys[place] = fromKeys[i];
    }
    [from, fromKeys, to, toKeys] = [to, toKeys, from, fromKeys];
  }
  return from;
}

/** Each row's two least hashes, as one key. A column with no other holder says nothing of who is alike. */
function minHashes(rows: Uint32Array, ends: Uint32Array, entries: Uint32Array, hashes: Uint32Array): Uint32Array {
  const keys = new Uint32Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    let [least, second] = [2 ** 30, 2 ** 30];
    for (let entry = ends[rows[i]], end = ends[rows[i] + 1]; entry < end; entry++) {
      const hash = hashes[entries[2 * entry]];
      second = Math.min(second, Math.max(least, hash));
      least = Math.min(least, hash);
    }
    keys[i] = (mix(least) << 12) | (mix(second) & 0xfff);
  }
  return keys;
}

/** Lists the holders, and tells each entry its place among them. Rows whose norm is 0 are left out. */
export function listHolders(memory: Arena, joined: Joined): Address {
  const { rowCount, referenceRows, labels } = joined;
  const ends = memory.u32(joined.offsets, rowCount + 1);
  const entries = memory.u32(joined.entries, 2 * ends[rowCount]);
  const columns = memory.u32(joined.columns, COLUMN_WORDS * labels.length);
  const norms = memory.f64(joined.norms, rowCount);
  const address = allocate(memory, 4 * ends[referenceRows]);
  const holders = memory.u32(address, ends[referenceRows]);

  const listed = new Uint32Array(rowCount);
  const counts = new Uint32Array(labels.length);
  let length = 0;
  for (let row = 0; row < rowCount; row++) {
    if (norms[row] === 0) continue;
    listed[length++] = row;
    if (row < referenceRows) for (let entry = ends[row]; entry < ends[row + 1]; entry++) counts[entries[2 * entry]]++;
  }
  const rows = listed.subarray(0, length);
  // Short lists take the turn after the last, in the order of the rows.
  const turns = new Uint8Array(labels.length);
  const isUsed = new Uint8Array(ORDERS + 1);
  for (let column = 0, start = 0; column < labels.length; start += counts[column++]) {
    columns[COLUMN_WORDS * column + START] = start;
    columns[COLUMN_WORDS * column + END] = start;
    turns[column] = counts[column] > SHORT_LIST ? mix(labels[column]) % ORDERS : ORDERS;
    isUsed[turns[column]] = 1;
  }

  const fill = (order: Uint32Array, turn: number): void => {
    for (let i = 0; i < order.length; i++) {
      const row = order[i];
      for (let entry = ends[row], end = ends[row + 1]; entry < end; entry++) {
        const column = entries[2 * entry];
        if (turns[column] !== turn) continue;
        entries[2 * entry + 1] = columns[COLUMN_WORDS * column + END];
        if (row < referenceRows) holders[columns[COLUMN_WORDS * column + END]++] = row;
      }
    }
  };
  for (let turn = 0; turn < ORDERS; turn++) {
    if (!isUsed[turn]) continue;
    // The lists of this turn are ordered by their rows' other columns.
    const hashes = labels.map((label, column) =>
      counts[column] < 2 || turns[column] === turn ? 2 ** 30 : mix(mix(label) + turn + 1) >>> 2,
    );
    fill(sortByKey(rows.slice(), minHashes(rows, ends, entries, hashes)), turn);
  }
  fill(rows, ORDERS);
  return address;
}
