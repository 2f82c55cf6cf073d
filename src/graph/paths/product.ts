import type { Heap } from '../../kernels/heap.js';
import type { Task } from '../../kernels/task.js';
import type { Matrix } from '../matrix/matrix.js';
import { type Engine, withRoom } from './engine.js';
import type { MetaPath } from './meta-path.js';
import type { Route } from './route.js';
import type { Workspace } from './workspace.js';

/** Some rows of a meta-path's matrix. */
export interface RowBlock {
  readonly vertices: Uint32Array;
  readonly visibilities: Float64Array;
  /** One more than the rows, from 0. */
  readonly offsets: Uint32Array;
  readonly columns: Uint32Array;
  readonly counts: Uint32Array | Float64Array;
}

export interface ProductRequest {
  /** Of two steps. */
  readonly path: MetaPath;
  readonly vertices: Uint32Array;
  /** The caller knows that every count is a whole number below 2^32. */
  readonly smallCounts: boolean;
}

interface ProductChunk {
  readonly first: Matrix;
  readonly second: Matrix;
  readonly vertices: Uint32Array;
  readonly smallCounts: boolean;
  readonly workspace: Workspace;
}

const INSTANCES_PER_CHUNK = 250_000;

function multiplyChunk(heap: Heap, { first, second, vertices, smallCounts, workspace }: ProductChunk): RowBlock[] {
  const { cache, cacheEntries, walkSums } = workspace;
  const [rows, perRow] = workspace.vectors;
  heap.u32(rows.ids, vertices.length).set(vertices);
  const blocks: RowBlock[] = [];
  for (let start = 0; start < vertices.length; ) {
    const done = heap.kernels.multiplyRows(
      rows.ids + 4 * start,
      vertices.length - start,
      first.offsets,
      first.columns,
      first.values,
      second.offsets,
      second.columns,
      second.values,
      walkSums,
      cache.ids,
      cache.values,
      cacheEntries,
      perRow.ids,
      perRow.values,
    );
    const offsets = new Uint32Array(done + 1);
    offsets.set(heap.u32(perRow.ids, done), 1);
    const counts = heap.f64(cache.values, offsets[done]);
    blocks.push({
      vertices: vertices.slice(start, start + done),
      visibilities: heap.f64(perRow.values, done).slice(),
      offsets,
      columns: heap.u32(cache.ids, offsets[done]).slice(),
      counts: smallCounts ? new Uint32Array(counts) : counts.slice(),
    });
    start += done;
  }
  return blocks;
}

export const task: Task<ProductChunk, RowBlock[]> = { module: 'graph/paths/product.js', run: multiplyChunk };

/** Cuts the rows into runs of about equal work. The cuts do not depend on the number of threads. */
function chunkBounds(heap: Heap, first: Matrix, second: Matrix, vertices: Uint32Array): number[] {
  const offsets = heap.u32(first.offsets, first.rowCount + 1);
  const entriesPerChunk = INSTANCES_PER_CHUNK / Math.max(1, second.entries / Math.max(1, second.rowCount));
  const bounds = [0];
  for (let i = 0, entries = 0; i < vertices.length; i++) {
    entries += offsets[vertices[i] + 1] - offsets[vertices[i]];
    if (entries >= entriesPerChunk || i === vertices.length - 1) {
      bounds.push(i + 1);
      entries = 0;
    }
  }
  return bounds;
}

/** The two steps of a path, with room for one thread to multiply them. */
export function loadProduct(engine: Engine, { text, steps }: MetaPath): Route {
  return withRoom(engine, () => {
    const route = { text, hops: [{ text, steps: steps.map((step) => engine.router.stepMatrix(step)) }] };
    engine.workspaces.take(1, [route]);
    return route;
  });
}

/** Computes rows of a length-2 path on the engine's threads, and hands them over in order. */
export async function multiply(
  engine: Engine,
  request: ProductRequest,
  receive: (block: RowBlock) => void,
): Promise<void> {
  const { path, vertices, smallCounts } = request;
  const route = loadProduct(engine, path);
  const [first, second] = route.hops[0].steps;
  const bounds = chunkBounds(engine.arena, first, second, vertices);
  const chunks = bounds.length - 1;
  const workspaces = engine.workspaces.take(Math.min(engine.pool.threads, chunks), [route]);
  await engine.pool.run({
    task,
    chunks,
    lanes: workspaces.length,
    input: (chunk, lane) => ({
      first,
      second,
      smallCounts,
      vertices: vertices.slice(bounds[chunk], bounds[chunk + 1]),
      workspace: workspaces[lane],
    }),
    receive: (blocks) => blocks.forEach(receive),
  });
}
