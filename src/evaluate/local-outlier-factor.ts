// LOF (Breunig and others, SIGMOD 2000), as the baseline that the NetOut paper mentions. Higher is odder. Quadratic.
import { mean } from './metrics.js';

const NEIGHBOURS = 10;
/** Keeps the density among equal points finite, as scikit-learn does. */
const LEAST_REACH = 1e-10;

export function localOutlierFactors(rows: readonly ReadonlyMap<number, number>[]): number[] {
  const product = (a: ReadonlyMap<number, number>, b: ReadonlyMap<number, number>): number =>
    [...a].reduce((sum, [column, value]) => sum + value * (b.get(column) ?? 0), 0);
  const norms = rows.map((row) => product(row, row));
  const nearest = rows.map((row, i) =>
    rows
      .flatMap((other, j) =>
        i === j ? [] : [{ j, distance: Math.sqrt(Math.max(0, norms[i] + norms[j] - 2 * product(row, other))) }],
      )
      .sort((a, b) => a.distance - b.distance)
      .slice(0, NEIGHBOURS),
  );
  const densities = nearest.map(
    (list) =>
      1 / (LEAST_REACH + mean(list.map(({ j, distance }) => Math.max(distance, nearest[j][list.length - 1].distance)))),
  );
  return nearest.map((list, i) => mean(list.map(({ j }) => densities[j])) / densities[i]);
}
