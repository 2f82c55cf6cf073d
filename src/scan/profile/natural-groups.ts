// Sorts the rows of a matrix into the groups that they fall into by themselves, by k-means on their directions. A group
// that is too small is dissolved and founded anew elsewhere, so that a few odd rows cannot make one of their own.

import { Random, runningTotals } from '../../common/random.js';
import type { Sparse } from '../../graph/matrix/sparse.js';
import { rowLength } from '../../graph/matrix/sparse.js';
import { positionsWhere } from '../../graph/network/subnetwork.js';

export const GROUPS = 16;
const SAMPLE = 3000;
/** Each round founds the missing groups, and lets all settle. */
const ROUNDS = 3;
const STEPS = 2;
/** A row that is less near than this, beside a group's nearest, is only there for want of a better. */
const BELONGING = 0.5;
const SMALLEST = { rows: 11, share: 0.01 };

export interface NaturalGroups {
  /** For each row. */
  readonly groupOf: Uint8Array;
  /** For each column and group, the sum of the rows' values. */
  readonly sums: Float32Array;
}

class Centres {
  /** For each column and group. Each group's has the length 1, or 0 if there is no such group. */
  private readonly centres: Float32Array;
  private readonly likenesses = new Float64Array(GROUPS);
  readonly sizes = new Uint32Array(GROUPS);
  /** Of the latest row to the centre that was nearest. */
  likeness = 0;

  constructor(private readonly matrix: Sparse) {
    this.centres = new Float32Array(GROUPS * matrix.columnCount);
  }

  nearest(row: number): number {
    const { offsets, columns, values } = this.matrix;
    const { centres, likenesses } = this;
    likenesses.fill(0);
    let total = 0;
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
      const root = Math.sqrt(values[entry]);
      total += values[entry];
      for (let group = 0, at = GROUPS * columns[entry]; group < GROUPS; group++)
        likenesses[group] += root * centres[at + group];
    }
    let best = this.sizes.findIndex((size) => size > 0);
    for (let group = best + 1; group < GROUPS; group++) if (likenesses[group] > likenesses[best]) best = group;
    this.likeness = best < 0 ? 0 : likenesses[best] / Math.sqrt(total);
    return Math.max(0, best);
  }

  add(row: number, group: number): void {
    const { offsets, columns, values } = this.matrix;
    let total = 0;
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) total += values[entry];
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++)
      this.centres[GROUPS * columns[entry] + group] += Math.sqrt(values[entry] / total);
    this.sizes[group]++;
  }

  /** Moves each centre to the mean of the rows that are nearest to it, unless they are fewer than `smallest`. */
  move(rows: Uint32Array, smallest: number): void {
    const [likenesses, closest] = [new Float32Array(rows.length), new Float32Array(GROUPS)];
    const groups = rows.map((row, at) => {
      const group = this.nearest(row);
      likenesses[at] = this.likeness;
      closest[group] = Math.max(closest[group], this.likeness);
      return group;
    });
    const sizes = new Uint32Array(GROUPS);
    for (let at = 0; at < rows.length; at++) if (likenesses[at] >= BELONGING * closest[groups[at]]) sizes[groups[at]]++;
    const least = Math.min(smallest, Math.max(...sizes));
    const { centres } = this;
    centres.fill(0);
    this.sizes.fill(0);
    for (let i = 0; i < rows.length; i++) if (sizes[groups[i]] >= least) this.add(rows[i], groups[i]);
    const lengths = new Float64Array(GROUPS);
    for (let at = 0; at < centres.length; at++) lengths[at % GROUPS] += centres[at] * centres[at];
    const scales = lengths.map((length) => (length > 0 ? 1 / Math.sqrt(length) : 0));
    for (let at = 0; at < centres.length; at++) centres[at] *= scales[at % GROUPS];
  }
}

/** Each free place goes to a row that is far from all centres, and has entries enough to show a taste. */
function found(centres: Centres, matrix: Sparse, sample: Uint32Array, random: Random): void {
  for (let group = 0; group < GROUPS; group++) {
    if (centres.sizes[group] > 0) continue;
    const drawn = Array.from({ length: 200 }, () => random.pick(sample));
    const distances = runningTotals(drawn.length, (at) => {
      centres.nearest(drawn[at]);
      return Math.max(0, 1 - centres.likeness) ** 4 * Math.min(20, rowLength(matrix, drawn[at]));
    });
    if (distances[drawn.length - 1] > 1e-9) centres.add(drawn[random.weighted(distances)], group);
  }
}

export function naturalGroups(matrix: Sparse): NaturalGroups {
  const { rowCount, columnCount, offsets, columns, values } = matrix;
  const filled = positionsWhere(rowCount, (row) => rowLength(matrix, row) > 0);
  const sample = filled.filter((_, at) => at % Math.ceil(filled.length / SAMPLE) === 0);
  const smallest = ({ length }: Uint32Array): number => Math.max(SMALLEST.rows, SMALLEST.share * length);
  const [centres, random] = [new Centres(matrix), new Random(1)];
  for (let round = 0; round < ROUNDS && filled.length > 0; round++) {
    found(centres, matrix, sample, random);
    for (let step = 0; step < STEPS; step++) centres.move(sample, step === 0 ? 1 : smallest(sample));
  }
  // The sample may have met few of the columns.
  centres.move(filled, smallest(filled));
  const [groupOf, sums] = [new Uint8Array(rowCount), new Float32Array(GROUPS * columnCount)];
  for (const row of filled) {
    groupOf[row] = centres.nearest(row);
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++)
      sums[GROUPS * columns[entry] + groupOf[row]] += values[entry];
  }
  return { groupOf, sums };
}
