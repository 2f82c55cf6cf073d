import type { Heap } from '../../kernels/heap.js';
import type { Address } from '../../kernels/kernels.js';
import type { Matrix } from '../matrix/matrix.js';
import type { Hop, Route } from './route.js';
import type { VectorSpace, Workspace } from './workspace.js';

export interface SparseCounts {
  readonly ids: Uint32Array;
  readonly counts: Float64Array;
}

/** Counts the instances of meta-paths. After a walk, `length` ids and counts stand at `end` until the next one. */
export class Walker {
  end: VectorSpace;
  length = 0;
  /** The largest count so far, to tell whether whole numbers have lost digits. */
  largestCount = 0;
  private spare: VectorSpace;
  private readonly middle: VectorSpace;

  constructor(
    readonly heap: Heap,
    readonly workspace: Workspace,
  ) {
    [this.end, this.spare, this.middle] = workspace.vectors;
  }

  /** The row of one vertex in the route's matrix. Returns its length. */
  row(route: Route, vertex: number): number {
    this.heap.words[this.end.ids >>> 2] = vertex;
    this.heap.doubles[this.end.values >>> 3] = 1;
    this.length = 1;
    for (const hop of route.hops) this.largestCount = Math.max(this.largestCount, this.follow(hop));
    return this.length;
  }

  /** The sum of the rows of `starts`, which may repeat. */
  sum(route: Route, starts: Iterable<number>): SparseCounts {
    const { words, doubles } = this.heap;
    const [times, first] = [this.workspace.walkSums >>> 3, this.end.ids >>> 2];
    this.length = 0;
    for (const start of starts) if (doubles[times + start]++ === 0) words[first + this.length++] = start;
    this.collect(this.end, this.length);
    for (const hop of route.hops) this.follow(hop);
    const { ids, values } = this.end;
    return { ids: this.heap.u32(ids, this.length).slice(), counts: this.heap.f64(values, this.length).slice() };
  }

  /** The vertices that the route reaches from any of the distinct `starts`, in ascending order. */
  reach(route: Route, starts: ArrayLike<number>): Uint32Array {
    const { words, doubles } = this.heap;
    words.set(starts, this.end.ids >>> 2);
    this.length = starts.length;
    for (const hop of route.hops) {
      // Only presence matters here, and ones can neither overflow nor vanish.
      doubles.fill(1, this.end.values >>> 3, (this.end.values >>> 3) + this.length);
      this.follow(hop);
    }
    return words.slice(this.end.ids >>> 2, (this.end.ids >>> 2) + this.length).sort();
  }

  /** Returns the largest count after the hop. */
  private follow({ stored, steps }: Hop): number {
    const { end, spare, middle, length } = this;
    let count = 0;
    if (stored && steps.length > 0) {
      const halfway = this.spread(end, length, steps[0], middle, 0, stored.matrix.offsets);
      this.collect(middle, halfway);
      count = this.spread(middle, halfway, steps[1], spare, 0, 0);
    }
    this.length = this.spread(end, length, stored ? stored.matrix : steps[0], spare, count, 0);
    this.end = spare;
    this.spare = end;
    return this.collect(spare, this.length);
  }

  private spread(
    from: VectorSpace,
    length: number,
    by: Matrix,
    to: VectorSpace,
    count: number,
    unless: Address,
  ): number {
    const sums = this.workspace.walkSums;
    return this.heap.kernels.spread(
      from.ids,
      from.values,
      length,
      by.offsets,
      by.columns,
      by.values,
      unless,
      sums,
      to.ids,
      count,
    );
  }

  private collect(into: VectorSpace, length: number): number {
    return this.heap.kernels.collect(this.workspace.walkSums, into.ids, length, into.values);
  }
}
