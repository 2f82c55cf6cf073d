import type { Engine } from '../graph/engine.js';
import type { MetaPath } from '../graph/meta-path.js';
import type { Network } from '../graph/network.js';
import { type Route, widthOf } from '../graph/route.js';
import { textReader } from '../graph/text-column.js';
import { Walker } from '../graph/walker.js';
import type { Batch, Plan } from './plan.js';
import { type Scope, SetRetriever } from './sets.js';

type Shares = Map<number, number>;

/** Gaps below this are rounding. */
const SMALLEST_GAP = 1e-9;

/** Each column's share of the total, largest first. */
function sharesOf(counts: Map<number, number>): Shares {
  const entries = [...counts].sort(([idA, a], [idB, b]) => b - a || idA - idB);
  const total = entries.reduce((sum, [, count]) => sum + count, 0);
  return new Map(entries.map(([id, count]) => [id, count / total]));
}

/** The column in which `more` most exceeds `less`. */
function widestGap(more: Shares, less: Shares): number | undefined {
  let widest: number | undefined;
  let gap = SMALLEST_GAP;
  for (const [id, share] of more) {
    if (share <= gap) break;
    if (share - (less.get(id) ?? 0) <= gap) continue;
    widest = id;
    gap = share - (less.get(id) ?? 0);
  }
  return widest;
}

function percent(share = 0): string {
  return share > 0 && share < 0.005 ? '<1%' : `${Math.round(100 * share)}%`;
}

function describe(own: Shares, reference: Shares, name: (id: number) => string): string {
  if (own.size === 0) return 'no instance of the path';
  const ids = [widestGap(own, reference), widestGap(reference, own)].filter((id) => id !== undefined);
  const parts = ids.map((id) => `${percent(own.get(id))} ${name(id)}, against ${percent(reference.get(id))}`);
  if (parts.length === 0) return 'the same shares as the reference set';
  return [`${parts[0]} of the reference set`, ...parts.slice(1)].join('; ');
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

export function reasonFinder(
  engine: Engine,
  batch: Batch,
  scope: Scope,
): (plan: Plan, outliers: Uint32Array) => string[] {
  const walker = new Walker(engine.arena, engine.workspaces.take(1, widthOf(scope.routes.values()))[0]);
  const sets = new SetRetriever(walker, scope);
  return (plan, vertices) => {
    const reference = sets.retrieve(plan.reference ?? plan.candidates, plan.blank);
    const outliers = Array.from(vertices, (vertex) => [vertex]);
    const paths = plan.features.map(({ path }) => ({
      path: batch.paths.get(path) as MetaPath,
      route: scope.routes.get(path) as Route,
      reference,
      outliers,
    }));
    return reasonsAlong(engine.network, walker, paths);
  };
}
