import { memo } from '../common/memo.js';

/** Items with a suspicion, where higher is odder, and the truth. */
export type Judged = readonly { readonly suspicion: number; readonly isOutlier: boolean }[];

export interface RankingQuality {
  readonly rocAuc: number;
  readonly averagePrecision: number;
  readonly precisionAtK: number;
}

export function mean(values: readonly number[] | Float64Array): number {
  let total = 0;
  for (const value of values) total += value;
  return total / values.length;
}

/** Ties are taken together, so that the order of the items has no bearing. */
export function rankingQuality(items: Judged, k: number): RankingQuality {
  const sorted = items.toSorted((a, b) => b.suspicion - a.suspicion);
  const outliers = items.filter(({ isOutlier }) => isOutlier).length;
  const cutOff = Math.min(k, items.length);
  let [found, pairs, precisions, withinK] = [0, 0, 0, 0];
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    let hits = 0;
    for (; end < sorted.length && sorted[end].suspicion === sorted[start].suspicion; end++)
      hits += Number(sorted[end].isOutlier);
    pairs += (end - start - hits) * (found + hits / 2);
    found += hits;
    precisions += (hits * found) / end;
    withinK += (hits * Math.max(0, Math.min(end, cutOff) - start)) / (end - start);
  }
  return {
    rocAuc: pairs / (outliers * (items.length - outliers)),
    averagePrecision: precisions / outliers,
    precisionAtK: withinK / cutOff,
  };
}

export interface SetQuality {
  readonly precision: number;
  readonly recall: number;
  readonly f1: number;
}

export function setQuality<T>(found: ReadonlySet<T>, truth: ReadonlySet<T>): SetQuality {
  const hits = [...found].filter((item) => truth.has(item)).length;
  return {
    precision: hits / found.size || 0,
    recall: hits / truth.size || 0,
    f1: (2 * hits) / (found.size + truth.size) || 0,
  };
}

/** 2I / (H1 + H2), for two labellings of the same items. */
export function normalizedMutualInformation(a: readonly unknown[], b: readonly unknown[]): number {
  const entropy = (labels: readonly unknown[]): number => {
    const counts = new Map<unknown, { count: number }>();
    for (const label of labels) memo(counts, label, () => ({ count: 0 })).count++;
    return [...counts.values()].reduce(
      (total, { count }) => total - (count / labels.length) * Math.log(count / labels.length),
      0,
    );
  };
  const apart = entropy(a) + entropy(b);
  return apart === 0 ? 1 : (2 * (apart - entropy(a.map((label, i) => `${label}\0${b[i]}`)))) / apart;
}

export interface ClassQuality {
  /** The mean of the two classes' F1. */
  readonly f_score: number;
  readonly accuracy: number;
  readonly outlier_precision: number;
  readonly outlier_recall: number;
  readonly member_precision: number;
  readonly member_recall: number;
}

/** True stands for an outlier. */
export function classQuality(guesses: readonly boolean[], truth: readonly boolean[]): ClassQuality {
  const where = (labels: readonly boolean[], wanted: boolean): Set<number> =>
    new Set([...labels.keys()].filter((i) => labels[i] === wanted));
  const [outliers, members] = [true, false].map((wanted) => setQuality(where(guesses, wanted), where(truth, wanted)));
  return {
    f_score: (outliers.f1 + members.f1) / 2,
    accuracy: mean(guesses.map((guess, i) => Number(guess === truth[i]))),
    outlier_precision: outliers.precision,
    outlier_recall: outliers.recall,
    member_precision: members.precision,
    member_recall: members.recall,
  };
}
