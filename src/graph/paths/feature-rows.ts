import { now } from '../../common/units.js';
import type { Address } from '../../kernels/kernels.js';
import type { Route } from './route.js';
import type { Walker } from './walker.js';

/**
 * The feature vectors of a list of items. All lists of one `RowSource` share one running sum, which is what makes a
 * measure linear: add the reference rows once, then take each candidate's product with the sum.
 */
export interface FeatureRows {
  /** Each row's product with itself. */
  readonly visibilities: readonly number[];
  add(position: number, scale: number): void;
  dot(position: number): number;
  /** Sets the sum back to zero, after this list's rows were added. */
  clearSum(): void;
}

export interface RowCosts {
  rowsIndexed: number;
  rowsTraversed: number;
  indexedSeconds: number;
  traversedSeconds: number;
}

/** Fetches rows: from the index where it has them, and else by traversal. */
export class RowSource {
  private cached = 0;

  constructor(
    readonly walker: Walker,
    private readonly costs: RowCosts,
  ) {}

  /** Forgets the traversed rows, which ends the life of all lists so far. */
  release(): void {
    this.cached = 0;
  }

  rows(route: Route, vertices: Uint32Array): SparseRows {
    const started = now();
    const rows = new SparseRows(this.walker, route, vertices);
    const missing = rows.lookUp();
    const lookedUp = now();
    for (const position of missing) this.cached = rows.traverse(position, this.cached);
    this.costs.rowsIndexed += vertices.length - missing.length;
    this.costs.rowsTraversed += missing.length;
    this.costs.indexedSeconds += lookedUp - started;
    if (missing.length > 0) this.costs.traversedSeconds += now() - lookedUp;
    return rows;
  }
}

export class SparseRows implements FeatureRows {
  readonly visibilities: number[] = [];
  /** 0 for a row that did not fit in the cache, and is traversed again at each use. */
  private readonly ids: Address[] = [];
  private readonly values: Address[] = [];
  private readonly lengths: number[] = [];
  private touched = 0;

  constructor(
    private readonly walker: Walker,
    private readonly route: Route,
    private readonly vertices: Uint32Array,
  ) {}

  /** Points at the rows that the index holds, and returns the positions of the others. */
  lookUp(): number[] {
    const { words, doubles } = this.walker.heap;
    const { hops } = this.route;
    const stored = hops.length === 1 ? hops[0].stored : undefined;
    const missing: number[] = [];
    for (let position = 0; position < this.vertices.length; position++) {
      const vertex = this.vertices[position];
      const start = stored ? words[(stored.matrix.offsets >>> 2) + vertex] : 0;
      const length = stored ? words[(stored.matrix.offsets >>> 2) + vertex + 1] - start : 0;
      this.ids.push(stored ? stored.matrix.columns + 4 * start : 0);
      this.values.push(stored ? stored.matrix.values + 8 * start : 0);
      this.lengths.push(length);
      this.visibilities.push(stored ? doubles[(stored.visibilities >>> 3) + vertex] : 0);
      if (!stored || (length === 0 && hops[0].steps.length > 0)) missing.push(position);
    }
    return missing;
  }

  /** Computes a row and keeps it after the `cached` entries if it fits. Returns the entries now cached. */
  traverse(position: number, cached: number): number {
    const { heap, workspace } = this.walker;
    const length = this.walker.row(this.route, this.vertices[position]);
    const { ids, values } = this.walker.end;
    const fits = cached + length <= workspace.cacheEntries;
    this.lengths[position] = length;
    this.visibilities[position] = heap.kernels.squaredNorm(values, length);
    this.ids[position] = fits ? workspace.cache.ids + 4 * cached : 0;
    this.values[position] = workspace.cache.values + 8 * cached;
    if (!fits) return cached;
    heap.words.copyWithin(this.ids[position] >>> 2, ids >>> 2, (ids >>> 2) + length);
    heap.doubles.copyWithin(this.values[position] >>> 3, values >>> 3, (values >>> 3) + length);
    return cached + length;
  }

  add(position: number, scale: number): void {
    const { ids, values } = this.locate(position);
    const { heap, workspace } = this.walker;
    const { referenceSums, referenceTouched } = workspace;
    this.touched = heap.kernels.scatter(
      ids,
      values,
      this.lengths[position],
      scale,
      referenceSums,
      referenceTouched,
      this.touched,
    );
  }

  dot(position: number): number {
    const { ids, values } = this.locate(position);
    return this.walker.heap.kernels.dot(ids, values, this.lengths[position], this.walker.workspace.referenceSums);
  }

  clearSum(): void {
    const { heap, workspace } = this.walker;
    heap.kernels.clearAt(workspace.referenceSums, workspace.referenceTouched, this.touched);
    this.touched = 0;
  }

  private locate(position: number): { ids: Address; values: Address } {
    if (this.ids[position] !== 0) return { ids: this.ids[position], values: this.values[position] };
    this.walker.row(this.route, this.vertices[position]);
    return this.walker.end;
  }
}
