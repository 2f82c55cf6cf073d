import { NumberList } from '../../common/collections/number-list.js';
import type { Sparse } from './sparse.js';

/** Lists of ids, end to end: a sparse matrix without values. */
export type Lists = Pick<Sparse, 'offsets' | 'columns'>;

export function listCount({ offsets }: Lists): number {
  return offsets.length - 1;
}

/** One list for each item, of the ids that `fill` adds. */
export function listsOf<T>(items: Iterable<T>, fill: (item: T, ids: NumberList<Uint32Array>) => void): Lists {
  const [offsets, ids] = [new NumberList(Uint32Array), new NumberList(Uint32Array)];
  offsets.push(0);
  for (const item of items) {
    fill(item, ids);
    offsets.push(ids.length);
  }
  return { offsets: offsets.finish(), columns: ids.finish() };
}

/** For each id below `count`, the lists that hold it. */
export function invertLists({ offsets, columns }: Lists, count: number): Lists {
  const starts = new Uint32Array(count + 1);
  for (let at = 0; at < columns.length; at++) starts[columns[at] + 1]++;
  for (let id = 0; id < count; id++) starts[id + 1] += starts[id];
  const next = starts.slice();
  const lists = new Uint32Array(columns.length);
  for (let list = 0; list + 1 < offsets.length; list++)
    for (let at = offsets[list]; at < offsets[list + 1]; at++) lists[next[columns[at]]++] = list;
  return { offsets: starts, columns: lists };
}
