import { InputError } from '../common/errors.js';
import { memo } from '../common/memo.js';
import type { Reporter } from '../common/reporter.js';
import { findColumn, type Row, type Table, toRows } from '../common/table.js';
import { counted } from '../common/units.js';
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

function groupBy(rows: readonly Row[], column: string): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) memo(groups, String(row[column]), () => []).push(row);
  return groups;
}

/** A vertex with several rows, as in several windows, is judged by their mean. */
export function assessScores(table: Table, truth: Truth, k: number | undefined, reporter: Reporter): Measurement[] {
  const isOverTime = findColumn(table, 'time') !== undefined;
  // Injected columns link rows of high degree; vertices outside all communities have a low one.
  const baselineOf = (row: Row): number => (isOverTime ? -Number(row.degree) : Number(row.row_degree));
  const items = [
    ...groupBy(
      toRows(table).filter(({ score }) => score !== null),
      'key',
    ),
  ].map(([key, rows]) => ({
    score: mean(rows.map(({ score }) => Number(score))),
    baseline: mean(rows.map(baselineOf)),
    isOutlier: truth.outliers.has(key),
  }));
  const found = items.filter(({ isOutlier }) => isOutlier).length;
  if (found === 0 || found === items.length) {
    throw new InputError(
      `${found === 0 ? 'No' : 'Every'} scored key of the result is a true outlier. Check that the two belong together, and score with --top all.`,
    );
  }
  if (found < truth.outliers.size)
    reporter.warn(
      `${counted(truth.outliers.size - found, 'true outlier has', 'true outliers have')} no score in the result, and cannot be counted.`,
    );
  return measureRanking(items, isOverTime ? 1 : -1, k ?? found);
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
  return {
    nmi,
    ...setQuality(new Set(rows.filter(({ role }) => role === 'outlier').map(({ key }) => String(key))), truth.outliers),
  };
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
