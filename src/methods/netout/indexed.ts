// NetOut within the kernels, where an index holds every row that a query needs. It overwrites the workspace's vectors.
import type { Route, StoredRows } from '../../graph/paths/route.js';
import type { Workspace } from '../../graph/paths/workspace.js';
import type { Heap } from '../../kernels/heap.js';
import type { Address } from '../../kernels/kernels.js';
import { sortPart, TIE_TOLERANCE, type TieBreak } from '../ranking.js';

/** Vertices and their scores, query after query. */
export interface RankedRows {
  readonly vertices: number[];
  readonly scores: number[];
}

/** Where the index has all rows of the whole route. */
export function fullyStored({ hops }: Route): StoredRows | undefined {
  return hops.length === 1 && hops[0].steps.length === 0 ? hops[0].stored : undefined;
}

export class IndexedNetOut {
  constructor(
    private readonly heap: Heap,
    private readonly workspace: Workspace,
  ) {}

  /** The candidates' scores, or nothing if a row would have to be traversed. */
  score(route: Route, candidates: Uint32Array, reference: Uint32Array): number[] | undefined {
    const { stored } = route.hops[0];
    if (!stored || route.hops.length > 1) return undefined;
    if (!fullyStored(route) && !(this.holds(stored, candidates) && this.holds(stored, reference))) return undefined;
    const [own, other] = this.workspace.vectors;
    this.heap.words.set(candidates, own.ids >>> 2);
    this.heap.words.set(reference, other.ids >>> 2);
    this.project(stored, own.ids, candidates.length, other.ids, reference.length);
    const scores = new Array<number>(candidates.length);
    for (let i = 0; i < scores.length; i++) scores[i] = this.heap.doubles[(own.values >>> 3) + i];
    return scores;
  }

  /**
   * Appends the `top` oddest among the `count` vertices at `ids`, judged against themselves. It is what `rankLowest`
   * makes of their scores, with so little JavaScript that a batch does not wait for that to be compiled.
   */
  rank(features: StoredRows, ids: Address, count: number, top: number, breakTie: TieBreak, into: RankedRows): void {
    const { kernels, words, doubles } = this.heap;
    const { vectors } = this.workspace;
    const { ids: outIds, values: outScores } = vectors[1];
    this.project(features, ids, count, ids, count);
    const kept = kernels.shortlist(
      ids,
      vectors[0].values,
      count,
      top,
      TIE_TOLERANCE,
      vectors[2].values,
      outIds,
      outScores,
    );
    const firstId = outIds >>> 2;
    const firstScore = outScores >>> 3;
    for (let start = 0, end = 1; start < Math.min(top, kept); start = end++) {
      const score = doubles[firstScore + start];
      while (end < kept && doubles[firstScore + end] === score) end++;
      if (end > start + 1) sortPart(words, firstId + start, firstId + end, breakTie);
      for (let place = start; place < Math.min(top, end); place++) {
        into.vertices.push(words[firstId + place]);
        into.scores.push(score === Infinity ? NaN : score);
      }
    }
  }

  private holds({ visibilities }: StoredRows, vertices: Uint32Array): boolean {
    const { doubles } = this.heap;
    return vertices.every((vertex) => doubles[(visibilities >>> 3) + vertex] > 0);
  }

  /** Leaves the scores in the values of the first vector. */
  private project(stored: StoredRows, ids: Address, count: number, others: Address, otherCount: number): void {
    const { kernels } = this.heap;
    const { matrix, packed, visibilities: norms } = stored;
    const sums = this.workspace.referenceSums;
    const out = this.workspace.vectors[0].values;
    if (packed) {
      const narrow = sums + packed.narrowStart;
      kernels.projectPacked(ids, count, others, otherCount, packed.rows, norms, sums, narrow, packed.narrowCount, out);
    } else {
      const { offsets, columns, values } = matrix;
      kernels.projectSparse(ids, count, others, otherCount, offsets, columns, values, norms, sums, out);
    }
  }
}
