import { now } from '../../common/units.js';
import type { Matrix } from '../../graph/matrix/matrix.js';
import type { RowCosts } from '../../graph/paths/feature-rows.js';
import type { Route } from '../../graph/paths/route.js';
import type { Walker } from '../../graph/paths/walker.js';

/** Consecutive rows of a path. A column may repeat within a row, and a value may be 0. */
export interface Block {
  readonly ends: Uint32Array;
  readonly columns: Uint32Array;
  readonly values: Float64Array;
}

/** Small enough to stay in the processor's cache until it is used. */
const BLOCK_ENTRIES = 32_768;

/** The matrix that holds the route's rows as they are, if one does. */
export function soleMatrix({ hops }: Route): Matrix | undefined {
  if (hops.length !== 1) return undefined;
  const { stored, steps } = hops[0];
  return steps.length === 0 ? stored?.matrix : stored ? undefined : steps[0];
}

/** Hands over the rows of `vertices` in order. A block lies in the walker's workspace, and lasts until the next. */
export function readBlocks(
  walker: Walker,
  route: Route,
  vertices: Uint32Array,
  costs: RowCosts,
  receive: (block: Block) => void,
): void {
  const { heap, workspace } = walker;
  const { cache, cacheEntries } = workspace;
  const matrix = soleMatrix(route);
  const room = Math.min(BLOCK_ENTRIES, cacheEntries);
  const isIndexed = route.hops.length === 1 && route.hops[0].stored !== undefined;

  const copy = ({ offsets, columns, values }: Matrix, start: number): Uint32Array => {
    const [{ ids: rows }, { ids: ends }] = workspace.vectors;
    const length = Math.min(vertices.length - start, BLOCK_ENTRIES / 4);
    heap.words.set(length < vertices.length ? vertices.subarray(start, start + length) : vertices, rows >>> 2);
    return heap.u32(
      ends,
      heap.kernels.copyRows(rows, length, offsets, columns, values, cache.ids, cache.values, room, ends),
    );
  };
  const walk = (start: number, most: number): Uint32Array => {
    const ends: number[] = [];
    for (let written = 0; ends.length < most && written <= room; ends.push(written)) {
      const length = walker.row(route, vertices[start + ends.length]);
      const [ids, values] = [walker.end.ids >>> 2, walker.end.values >>> 3];
      heap.words.copyWithin((cache.ids >>> 2) + written, ids, ids + length);
      heap.doubles.copyWithin((cache.values >>> 3) + written, values, values + length);
      written += length;
    }
    return Uint32Array.from(ends);
  };

  for (let start = 0; start < vertices.length; ) {
    const started = now();
    let ends = matrix ? copy(matrix, start) : walk(start, Math.min(vertices.length - start, BLOCK_ENTRIES));
    // A row too long to copy fits once its repeats are added up.
    if (ends.length === 0) ends = walk(start, 1);
    const indexed = isIndexed
      ? matrix
        ? ends.length
        : countStored(walker, route, vertices.subarray(start, start + ends.length))
      : 0;
    costs.rowsIndexed += indexed;
    costs.rowsTraversed += ends.length - indexed;
    costs[indexed === ends.length ? 'indexedSeconds' : 'traversedSeconds'] += now() - started;
    const entries = ends[ends.length - 1];
    start += ends.length;
    receive({ ends, columns: heap.u32(cache.ids, entries), values: heap.f64(cache.values, entries) });
  }
}

/** How many of the rows a selective index holds. */
function countStored({ heap: { words } }: Walker, { hops }: Route, vertices: Uint32Array): number {
  const offsets = (hops[0].stored?.matrix.offsets ?? 0) >>> 2;
  return vertices.reduce((count, vertex) => count + Number(words[offsets + vertex + 1] > words[offsets + vertex]), 0);
}
