import { memo } from '../common/memo.js';
import type { Arena } from '../kernels/arena.js';
import { type Matrix, stepMatrix } from './matrix.js';
import { type MetaPath, metaPath, type Step } from './meta-path.js';
import { type Network, vertexType } from './network.js';
import { hasLongRows, packMatrix } from './packed-matrix.js';
import type { Hop, Route, StoredRows } from './route.js';

export type Coverage = 'all' | 'some' | 'none';

/** Rows of length-2 paths that were computed ahead of time. */
export interface PathIndex {
  coverage(path: string): Coverage;
  load(path: string, arena: Arena): StoredRows;
}

export interface Segment {
  readonly path: MetaPath;
  readonly coverage: Coverage;
}

/** Turns meta-paths into routes, and loads each matrix once, when a route first needs it. */
export class Router {
  private readonly stepMatrices = new Map<string, Matrix>();
  private readonly storedRows = new Map<string, StoredRows>();

  constructor(
    readonly arena: Arena,
    private readonly network: Network,
    private readonly index?: PathIndex,
  ) {}

  /** Cuts a path, from the left, into indexed pairs of steps and single steps. Loads nothing. */
  segments({ steps }: MetaPath): Segment[] {
    const segments: Segment[] = [];
    for (let at = 0; at < steps.length; at += segments[segments.length - 1].path.steps.length) {
      const pair = metaPath(steps[at].from, steps.slice(at, at + 2));
      const coverage = this.index?.coverage(pair.text) ?? 'none';
      segments.push({ path: coverage === 'none' ? metaPath(pair.from, [steps[at]]) : pair, coverage });
    }
    return segments;
  }

  route(path: MetaPath): Route {
    return { text: path.text, hops: this.segments(path).map((segment) => this.hop(segment)) };
  }

  /** Prepares a path whose rows will be summed many times, where that pays. Later routes have the packed rows. */
  pack(path: MetaPath): void {
    if (this.index?.coverage(path.text) !== 'all') return;
    const stored = this.stored(path, this.index);
    if (stored.packed || !stored.wholeNumbers || !hasLongRows(this.arena, stored.matrix)) return;
    this.storedRows.set(path.text, { ...stored, packed: packMatrix(this.arena, stored.matrix) });
  }

  stepMatrix(step: Step): Matrix {
    return memo(this.stepMatrices, `${step.from}.${step.text}`, () => {
      const { schema } = this.network;
      const shape = { rowCount: vertexType(schema, step.from).count, columnCount: vertexType(schema, step.to).count };
      return stepMatrix(this.arena, shape, step, this.network.edges(step.relation));
    });
  }

  private hop({ path, coverage }: Segment): Hop {
    return {
      text: path.text,
      stored: this.index && coverage !== 'none' ? this.stored(path, this.index) : undefined,
      steps: coverage === 'all' ? [] : path.steps.map((step) => this.stepMatrix(step)),
    };
  }

  private stored(path: MetaPath, index: PathIndex): StoredRows {
    return memo(this.storedRows, path.text, () => index.load(path.text, this.arena));
  }
}
