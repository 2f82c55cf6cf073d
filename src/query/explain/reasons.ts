import { percent } from '../../common/units.js';
import type { Network } from '../../graph/network/network.js';
import { textReader } from '../../graph/network/text-column.js';
import type { Engine } from '../../graph/paths/engine.js';
import type { MetaPath } from '../../graph/paths/meta-path.js';
import type { Route } from '../../graph/paths/route.js';
import { type SparseCounts, Walker } from '../../graph/paths/walker.js';
import type { Batch, Plan } from '../plan/plan.js';
import { type Scope, SetRetriever } from '../run/set-retriever.js';

type Shares = Map<number, number>;

/** Gaps below this are rounding. */
const SMALLEST_GAP = 1e-9;

/** Each column's share of the total, largest first. */
function sharesOf({ ids, counts }: SparseCounts): Shares {
  const order = [...ids.keys()].sort((a, b) => counts[b] - counts[a] || ids[a] - ids[b]);
  const total = order.reduce((sum, at) => sum + counts[at], 0);
  return new Map(order.map((at) => [ids[at], counts[at] / total]));
}

/** The columns in which `more` most exceeds `less`: the first, and a second if its gap is half as wide. */
function widestGaps(more: Shares, less: Shares): number[] {
  const gaps: { id: number; gap: number }[] = [];
  for (const [id, share] of more) {
    if (share <= (gaps[1]?.gap ?? SMALLEST_GAP)) break;
    gaps.push({ id, gap: share - (less.get(id) ?? 0) });
    gaps.sort((a, b) => b.gap - a.gap).splice(2);
  }
  return gaps.filter(({ gap }) => gap > SMALLEST_GAP && 2 * gap >= gaps[0].gap).map(({ id }) => id);
}

/** `other` is whose the second shares are. */
function describe(own: Shares, reference: Shares, name: (id: number) => string, other = 'the reference set'): string {
  const whose = other === 'before' ? other : `of ${other}`;
  if (own.size === 0) return 'no instance of the path';
  const ids = [...widestGaps(own, reference), ...widestGaps(reference, own).slice(0, 1)];
  const parts = ids.map(
    (id, i) =>
      `${percent(own.get(id))} in ${name(id)}, against ${percent(reference.get(id))}${i === 0 ? ` ${whose}` : ''}`,
  );
  return parts.join('; ') || `the same shares as ${other}`;
}

export function describeShares(
  own: SparseCounts,
  others: SparseCounts,
  name: (id: number) => string,
  other: string,
): string {
  return describe(sharesOf(own), sharesOf(others), name, other);
}

/** One feature path, with the vertices whose rows make up the reference set and each outlier. */
export interface Evidence {
  readonly path: MetaPath;
  readonly route: Route;
  readonly reference: Iterable<number>;
  readonly outliers: readonly Iterable<number>[];
}

/** For each outlier, where it has most above and most below the reference set's share. */
export function reasonsAlong(network: Network, walker: Walker, paths: readonly Evidence[]): string[] {
  const byPath = paths.map(({ path, route, reference, outliers }) => {
    const name = textReader(network.vertices(path.to).names);
    const usual = sharesOf(walker.sum(route, reference));
    const label = paths.length > 1 ? `${path.text}: ` : '';
    return outliers.map((vertices) => label + describe(sharesOf(walker.sum(route, vertices)), usual, name));
  });
  return byPath[0].map((_, row) => byPath.map((reasons) => reasons[row]).join('. '));
}

/** Gathers the evidence on the outliers of a batch's plans. */
export class Witness {
  readonly walker: Walker;
  readonly sets: SetRetriever;

  constructor(
    engine: Engine,
    private readonly batch: Batch,
    private readonly scope: Scope,
  ) {
    this.walker = new Walker(engine.arena, engine.workspaces.take(1, scope.routes.values())[0]);
    this.sets = new SetRetriever(this.walker, scope);
  }

  evidence(plan: Plan, vertices: Uint32Array): Evidence[] {
    const reference = this.sets.retrieve(plan.reference ?? plan.candidates, plan.blank);
    const outliers = Array.from(vertices, (vertex) => [vertex]);
    return plan.features.map(({ path }) => ({
      path: this.batch.paths.get(path) as MetaPath,
      route: this.scope.routes.get(path) as Route,
      reference,
      outliers,
    }));
  }
}
