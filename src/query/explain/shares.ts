import { percent } from '../../common/units.js';
import type { SparseCounts } from '../../graph/paths/walker.js';

export type Shares = Map<number, number>;

/** A column, with its share of one vertex's total and of the reference set's. */
export interface ShareGap {
  readonly vertex: number;
  readonly share: number;
  readonly usual: number;
}

export const NO_INSTANCE = 'no instance of the path';

/** Gaps below this are rounding. */
const SMALLEST_GAP = 1e-9;

/** Each column's share of the total, largest first. */
export function sharesOf({ ids, counts }: SparseCounts): Shares {
  const order = [...ids.keys()].sort((a, b) => counts[b] - counts[a] || ids[a] - ids[b]);
  const total = order.reduce((sum, at) => sum + counts[at], 0);
  return new Map(order.map((at) => [ids[at], counts[at] / total]));
}

function firstTwo(gaps: readonly { id: number; gap: number }[]): number[] {
  return gaps.filter(({ gap }) => gap > SMALLEST_GAP && 2 * gap >= gaps[0].gap).map(({ id }) => id);
}

/** The columns in which `more` most exceeds `less`: the first, and a second if its gap is half as wide. */
function widestGaps(more: Shares, less: Shares): number[] {
  const gaps: { id: number; gap: number }[] = [];
  for (const [id, share] of more) {
    if (share <= (gaps[1]?.gap ?? SMALLEST_GAP)) break;
    gaps.push({ id, gap: share - (less.get(id) ?? 0) });
    gaps.sort((a, b) => b.gap - a.gap).splice(2);
  }
  return firstTwo(gaps);
}

/** The same by share × log(share / usual share), so that a little of something rare can come first. */
function highestRatios(more: Shares, less: Shares): number[] {
  const gaps = [...more].map(([id, share]) => ({ id, gap: share * Math.log(share / (less.get(id) ?? SMALLEST_GAP)) }));
  return firstTwo(gaps.sort((a, b) => b.gap - a.gap).slice(0, 2));
}

/** Where a vertex has most above the reference set's share, and then where it has most below. */
export function compareShares(own: Shares, reference: Shares, by: 'difference' | 'ratio'): ShareGap[] {
  if (own.size === 0) return [];
  const above = (by === 'ratio' ? highestRatios : widestGaps)(own, reference);
  return [...above, ...widestGaps(reference, own).slice(0, 1)].map((vertex) => ({
    vertex,
    share: own.get(vertex) ?? 0,
    usual: reference.get(vertex) ?? 0,
  }));
}

/** `other` is whose the usual shares are. */
export function describeGaps(
  gaps: readonly ShareGap[],
  name: (vertex: number) => string,
  other = 'the reference set',
): string {
  const whose = other === 'before' ? other : `of ${other}`;
  const parts = gaps.map(
    ({ vertex, share, usual }, i) =>
      `${percent(share)} in ${name(vertex)}, against ${percent(usual)}${i === 0 ? ` ${whose}` : ''}`,
  );
  return parts.join('; ') || `the same shares as ${other}`;
}

export function describeShares(
  own: SparseCounts,
  others: SparseCounts,
  name: (vertex: number) => string,
  other: string,
): string {
  if (own.ids.length === 0) return NO_INSTANCE;
  return describeGaps(compareShares(sharesOf(own), sharesOf(others), 'difference'), name, other);
}
