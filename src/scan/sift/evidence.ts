// A measure's score is bounded, so the few links of one vertex in a thousand come close to a real case by chance. These
// statistics grow with the evidence instead. Higher is odder, and NaN is no value.

import type { Sparse } from '../../graph/matrix/sparse.js';
import { rowLength, rowSums } from '../../graph/matrix/sparse.js';
import type { Mixes } from '../profile/mixes.js';
import type { NaturalGroups } from '../profile/natural-groups.js';
import { GROUPS } from '../profile/natural-groups.js';
import { highest } from './stand-clear.js';

/** A group's shares lean so far towards those of all rows. */
const SMOOTHING = 0.05;
const TRIMMED = { share: 0.1, most: 100 };
const LEAST_VARIANCE = 0.25;
/** More links tell no more, since no one draws each link afresh. */
const MOST_LINKS = 100;

/** `sums` lacks the rows that are `apart`. */
function surprisesGiven(tastes: Sparse, { groupOf, sums }: NaturalGroups, apart: ReadonlySet<number>): Float64Array {
  const { rowCount, columnCount, offsets, columns, values } = tastes;
  const [ofColumns, ofGroups] = [new Float64Array(columnCount), new Float64Array(GROUPS)];
  for (let at = 0; at < sums.length; at++) {
    ofColumns[Math.floor(at / GROUPS)] += sums[at];
    ofGroups[at % GROUPS] += sums[at];
  }
  const all = ofGroups.reduce((total, sum) => total + sum, 0);
  const [totals, means] = [rowSums(tastes), new Float64Array(rowCount)];
  const [first, second] = [new Float64Array(GROUPS), new Float64Array(GROUPS)];
  for (let row = 0; row < rowCount; row++) {
    const group = groupOf[row];
    // The row itself is left out of both shares.
    const counted = apart.has(row) ? 0 : 1;
    const inGroup = (1 - SMOOTHING) / Math.max(1, ofGroups[group] - counted * totals[row]);
    const inAll = SMOOTHING / (all - counted * totals[row] + 0.5 * columnCount);
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
      const column = columns[entry];
      const value = values[entry];
      const surprise = -Math.log(
        inGroup * Math.max(0, sums[GROUPS * column + group] - counted * value) +
          inAll * Math.max(0.5, ofColumns[column] - counted * value + 0.5),
      );
      means[row] += (value * surprise) / totals[row];
      first[group] += (counted * value * surprise) / ofGroups[group];
      second[group] += (counted * value * surprise * surprise) / ofGroups[group];
    }
  }
  return means.map((mean, row) => {
    const group = groupOf[row];
    const variance = Math.max(LEAST_VARIANCE, second[group] - first[group] ** 2);
    return totals[row] > 0 ? (mean - first[group]) * Math.sqrt(Math.min(MOST_LINKS, totals[row]) / variance) : NaN;
  });
}

/**
 * By how many standard deviations a row's links surprise its own group more than the group's links do. The oddest rows
 * are then taken out of the groups, where they would make each other look usual.
 */
export function surprises({ tastes, groups }: Mixes): Float64Array {
  const oddest = highest(
    surprisesGiven(tastes, groups, new Set()),
    Math.min(TRIMMED.most, Math.ceil(TRIMMED.share * tastes.rowCount)),
  );
  const sums = groups.sums.slice();
  for (const row of oddest) {
    for (let entry = tastes.offsets[row]; entry < tastes.offsets[row + 1]; entry++)
      sums[GROUPS * tastes.columns[entry] + groups.groupOf[row]] -= tastes.values[entry];
  }
  return surprisesGiven(tastes, { ...groups, sums }, new Set(oddest));
}

const xLogX = (count: number): number => (count > 0 ? count * Math.log(count) : 0);

/** The log-likelihood ratio of two mixes, now and before, against one. The half that each class gives by chance is taken off. */
export function shifts({ counts, classes }: Mixes, recent: Sparse): Float64Array {
  const [all, now] = [new Float64Array(256), new Float64Array(256)];
  const met = new Uint8Array(256);
  return new Float64Array(counts.rowCount).map((_, row) => {
    if (rowLength(recent, row) === 0) return NaN;
    let [kinds, total, own, ratio] = [0, 0, 0, 0];
    for (let entry = counts.offsets[row]; entry < counts.offsets[row + 1]; entry++) {
      const kind = classes[counts.columns[entry]];
      if (all[kind] === 0) met[kinds++] = kind;
      all[kind] += counts.values[entry];
    }
    for (let entry = recent.offsets[row]; entry < recent.offsets[row + 1]; entry++)
      now[classes[recent.columns[entry]]] += recent.values[entry];
    for (let i = 0; i < kinds; i++) {
      const kind = met[i];
      ratio += xLogX(now[kind]) + xLogX(all[kind] - now[kind]) - xLogX(all[kind]);
      total += all[kind];
      own += now[kind];
      all[kind] = 0;
      now[kind] = 0;
    }
    const excess = ratio - (xLogX(own) + xLogX(total - own) - xLogX(total)) - (kinds - 1) / 2;
    // The fewer of the two sides is what limits the evidence.
    return own < total ? excess * Math.min(1, MOST_LINKS / Math.min(own, total - own)) : NaN;
  });
}
