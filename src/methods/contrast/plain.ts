// CONTRAST, VOLUME and LOCKSTEP along one path, on rows held as maps. Lower is odder.
import type { ContrastMeasure } from '../measure-names.js';

export type Row = ReadonlyMap<number, number>;

const total = (values: Iterable<number>): number => [...values].reduce((sum, value) => sum + value, 0);
const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1] ?? 0;

function cosine(a: Row, b: Row): number {
  return (
    total([...a].map(([id, x]) => Math.sqrt(x * (b.get(id) ?? 0)))) / Math.sqrt(total(a.values()) * total(b.values()))
  );
}

/** A vertex of both sets has the same row object in each. */
export function plainScores(measure: ContrastMeasure, candidates: readonly Row[], reference: readonly Row[]): number[] {
  const filled = reference.filter((row) => row.size > 0);
  const cosines = (row: Row): number[] => filled.filter((other) => other !== row).map((other) => cosine(row, other));
  const level = (row: Row): number => {
    if (measure === 'volume') return -Math.log(total(row.values()));
    if (measure === 'contrast') return Math.log(total(cosines(row)) / filled.length + 0.01);
    return -total(
      cosines(row)
        .sort((a, b) => b - a)
        .slice(0, 10),
    );
  };
  const usual = median(filled.map(level));
  return candidates.map((row) => (row.size === 0 ? NaN : level(row) - usual));
}
