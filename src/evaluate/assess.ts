import { InputError } from '../common/errors.js';
import { memo } from '../common/memo.js';
import { type Row, type Table, toRows } from '../common/table.js';
import { mean, normalizedMutualInformation, rankingQuality, setQuality } from './metrics.js';
import type { Truth } from './truth.js';

export type Measurement = { readonly measure: string; readonly value: number; readonly degree_baseline: number | null };

export interface Scored {
  readonly score: number;
  /** What degree alone would say, where higher is odder. */
  readonly baseline: number;
  readonly isOutlier: boolean;
}

/** `sign` is 1 where a higher score is odder, and -1 where a lower is. */
export function measureRanking(items: readonly Scored[], sign: number, k: number): Measurement[] {
  const quality = (suspicion: (item: Scored) => number): number[] => {
    const { rocAuc, averagePrecision, precisionAtK } = rankingQuality(
      items.map((item) => ({ suspicion: suspicion(item), isOutlier: item.isOutlier })),
      k,
    );
    return [rocAuc, averagePrecision, precisionAtK];
  };
  const meanScore = (isOutlier: boolean): number =>
    mean(items.filter((item) => item.isOutlier === isOutlier).map(({ score }) => score));
  const own = quality(({ score }) => sign * score);
  const plain = items.some(({ baseline }) => Number.isNaN(baseline)) ? [] : quality(({ baseline }) => baseline);
  return [
    { measure: 'mean score of outliers', value: meanScore(true), degree_baseline: null },
    { measure: 'mean score of the others', value: meanScore(false), degree_baseline: null },
    ...['ROC-AUC', 'average precision', `precision at ${k}`].map((measure, i) => ({
      measure,
      value: own[i],
      degree_baseline: plain[i] ?? null,
    })),
  ];
}

export function groupBy(rows: readonly Row[], column: string): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) memo(groups, String(row[column]), () => []).push(row);
  return groups;
}

/** NMI takes the true clusters, and one class for all other vertices. A member of several clusters counts for its first. */
export function clusterQuality(
  rows: readonly Row[],
  truth: Truth,
): { nmi?: number; precision: number; recall: number; f1: number } {
  const found = new Map(
    rows.toReversed().flatMap(({ key, role, cluster }) => (role === 'member' ? [[String(key), cluster] as const] : [])),
  );
  const keys = [...(truth.clusters?.keys() ?? [])];
  const nmi =
    truth.clusters &&
    normalizedMutualInformation(
      keys.map((key) => truth.clusters?.get(key)),
      keys.map((key) => found.get(key) ?? ''),
    );
  const flagged = rows.filter(({ role }) => role === 'outlier').map(({ key }) => String(key));
  return { nmi, ...setQuality(new Set(flagged.filter((key) => truth.labelled?.has(key) ?? true)), truth.outliers) };
}

export function assessClusters(table: Table, truth: Truth): Measurement[] {
  const { nmi, precision, recall, f1 } = clusterQuality(toRows(table), truth);
  const values = Object.entries({
    NMI: nmi,
    'outlier precision': precision,
    'outlier recall': recall,
    'outlier F1': f1,
  });
  return values.flatMap(([measure, value]) => (value === undefined ? [] : [{ measure, value, degree_baseline: null }]));
}

/** The share of each source's exact `k` nearest that the approximation has among its own. */
export function assessNeighbors(table: Table, exact: Table, k: number): Measurement[] {
  const nearest = (rows: readonly Row[] = []): Set<unknown> => new Set(rows.slice(0, k).map(({ key }) => key));
  const found = groupBy(toRows(table), 'of');
  const shares = [...groupBy(toRows(exact), 'of')]
    .filter(([of]) => found.has(of))
    .map(([of, rows]) => setQuality(nearest(found.get(of)), nearest(rows)).recall);
  if (shares.length === 0)
    throw new InputError('The two results have no source in common. Run `neighbors` with the same --of for both.');
  return [{ measure: `precision at ${k}`, value: mean(shares), degree_baseline: null }];
}
