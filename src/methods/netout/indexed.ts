// NetOut in one call of a kernel, where an index holds every row that a query needs.
import type { Route, StoredRows } from '../../graph/route.js';
import type { Workspace } from '../../graph/workspace.js';
import type { Heap } from '../../kernels/heap.js';

function holdsAll({ doubles }: Heap, { visibilities }: StoredRows, vertices: Uint32Array): boolean {
  return vertices.every((vertex) => doubles[(visibilities >>> 3) + vertex] > 0);
}

/** The scores, or nothing if a row would have to be traversed. It overwrites the workspace's vectors. */
export function indexedNetOut(
  heap: Heap,
  { vectors, referenceSums: sums }: Workspace,
  { hops }: Route,
  candidates: Uint32Array,
  reference: Uint32Array,
): number[] | undefined {
  const { stored, steps } = hops[0];
  if (!stored || hops.length > 1) return undefined;
  if (steps.length > 0 && !(holdsAll(heap, stored, candidates) && holdsAll(heap, stored, reference))) return undefined;
  const { ids, values: out } = vectors[0];
  const others = reference === candidates ? ids : vectors[1].ids;
  heap.words.set(candidates, ids >>> 2);
  if (others !== ids) heap.words.set(reference, others >>> 2);
  const { matrix, packed, visibilities } = stored;
  const { length } = candidates;
  if (packed) {
    const narrow = sums + packed.narrowStart;
    heap.kernels.projectPacked(
      ids,
      length,
      others,
      reference.length,
      packed.rows,
      visibilities,
      sums,
      narrow,
      packed.narrowCount,
      out,
    );
  } else {
    const { offsets, columns, values } = matrix;
    heap.kernels.projectSparse(
      ids,
      length,
      others,
      reference.length,
      offsets,
      columns,
      values,
      visibilities,
      sums,
      out,
    );
  }
  const scores = new Array<number>(length);
  for (let i = 0; i < length; i++) scores[i] = heap.doubles[(out >>> 3) + i];
  return scores;
}
