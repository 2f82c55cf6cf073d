import { memo } from '../../common/memo.js';
import type { Arena } from '../../kernels/arena.js';
import type { Matrix } from '../matrix/matrix.js';
import { hasLongRows, packMatrix } from '../matrix/packed-matrix.js';
import { vertexCount } from '../network/attribute-values.js';
import type { Edges, Network } from '../network/network.js';
import { isPlain, type MetaPath, metaPath, type Step, stepKey } from './meta-path.js';
import type { Hop, Route, StoredRows } from './route.js';
import { stepEdges } from './step-edges.js';
import { stepMatrix } from './step-matrix.js';

export type Coverage = 'all' | 'some' | 'none';

/** Rows of length-2 paths that were computed ahead of time. */
export interface PathIndex {
  coverage(path: string): Coverage;
  /** With `only`, the other rows are left empty, and the rows serve only to reach vertices: they have no counts. */
  load(path: string, arena: Arena, only?: readonly number[]): StoredRows;
}

export interface Segment {
  readonly path: MetaPath;
  readonly coverage: Coverage;
}

/** Turns meta-paths into routes, and loads each matrix once, when a route first needs it. */
export class Router {
  private readonly stepMatrices = new Map<string, Matrix>();
  private readonly storedRows = new Map<string, StoredRows>();
  private readonly requested = new Set<string>();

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
      const coverage = this.coverage(pair);
      segments.push({ path: coverage === 'none' ? metaPath(pair.from, [steps[at]]) : pair, coverage });
    }
    return segments;
  }

  /** With `starts`, the route need only serve walks from those vertices. */
  route(path: MetaPath, starts?: readonly number[]): Route {
    const hops = this.segments(path).map((segment, position) => this.hop(segment, position === 0 ? starts : undefined));
    return { text: path.text, hops };
  }

  /** Prepares a path whose rows will be summed many times, where that pays. Later routes have the packed rows. */
  pack(path: MetaPath): void {
    if (!this.index || this.coverage(path) === 'none') return;
    const stored = this.stored(path, this.index);
    if (stored.packed || !stored.wholeNumbers || !hasLongRows(this.arena, stored.matrix)) return;
    this.storedRows.set(path.text, { ...stored, packed: packMatrix(this.arena, stored.matrix) });
  }

  /** For when the arena is cleared. */
  forget(): void {
    this.stepMatrices.clear();
    this.storedRows.clear();
    this.requested.clear();
  }

  /** `edges` is asked only if the step is not loaded yet. */
  stepMatrix(step: Step, edges = (): Edges => stepEdges(this.network, step)): Matrix {
    return memo(this.stepMatrices, stepKey(step), () => {
      const [rowCount, columnCount] = [step.from, step.to].map((type) => vertexCount(this.network, type));
      return stepMatrix(this.arena, { rowCount, columnCount }, step, edges());
    });
  }

  private coverage({ from, steps }: MetaPath): Coverage {
    return this.index && steps.every(isPlain) ? this.index.coverage(metaPath(from, steps).text) : 'none';
  }

  private hop({ path, coverage }: Segment, starts: readonly number[] | undefined): Hop {
    return {
      text: path.text,
      stored: this.index && coverage !== 'none' ? this.stored(path, this.index, starts) : undefined,
      steps: coverage === 'all' ? [] : path.steps.map((step) => this.stepMatrix(step)),
    };
  }

  private stored(path: MetaPath, index: PathIndex, starts?: readonly number[]): StoredRows {
    // One run of a command needs just its own rows. A second request is a sign that more will follow.
    const isFirstRequest = !this.requested.has(path.text);
    this.requested.add(path.text);
    if (starts && isFirstRequest) return index.load(path.text, this.arena, starts);
    return memo(this.storedRows, path.text, () => index.load(path.text, this.arena));
  }
}
