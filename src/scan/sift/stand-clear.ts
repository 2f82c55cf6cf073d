// The rule for "stands clear". The values just below the suspects are taken for an exponential tail. From them follows
// how many values at least as high as a suspect chance would give, allowing for the doubt in the tail's own scale.
// As in Rosner's test, the most suspects that pass are taken, so that several outliers cannot hide each other.

import { rankLowest } from '../../methods/ranking.js';
import { FEWEST_PEERS } from '../profile/telling-paths.js';

/** A short tail follows the top closely, and a long one is surer. Each gets half of the allowance. */
const TAILS = [15, 60];

export interface Suspect {
  readonly position: number;
  readonly byChance: number;
}

export interface Rule {
  /** How many suspects chance may give. */
  readonly allowance: number;
  /** More than this many alike are a group of their own. */
  readonly most: number;
  /** Where values are tied, the tail still has this scale. */
  readonly leastScale: number;
}

/** The positions of the highest values that are not NaN, highest first. */
export function highest(values: Float64Array, count: number): number[] {
  return rankLowest(
    values.map((value) => -value),
    count,
    (a, b) => a - b,
  ).positions.filter((position) => !Number.isNaN(values[position]));
}

function byChance(top: readonly number[], value: number, suspects: number, leastScale: number): number {
  const estimates = TAILS.map((most) => {
    const length = Math.min(most, top.length - suspects - 1);
    const base = top[suspects + length];
    const excess = top.slice(suspects, suspects + length).reduce((total, other) => total + other - base, 0);
    return length * (1 + (value - base) / Math.max(excess, length * leastScale)) ** -length;
  });
  return TAILS.length * Math.min(...estimates);
}

/** The values that stand clear above the rest. NaN is no value. */
export function standClear(values: Float64Array, { allowance, most, leastScale }: Rule): Suspect[] {
  const count = values.reduce((total, value) => total + Number(!Number.isNaN(value)), 0);
  if (count < FEWEST_PEERS) return [];
  // Only the upper half can be a tail.
  const order = highest(values, Math.min(Math.ceil(count / 2), most + TAILS[TAILS.length - 1] + 1));
  const top = order.map((position) => values[position]);
  for (let suspects = Math.min(most, top.length - 10); suspects > 0; suspects--) {
    if (top[suspects - 1] > top[suspects] && byChance(top, top[suspects - 1], suspects, leastScale) < allowance)
      return order
        .slice(0, suspects)
        .map((position) => ({ position, byChance: byChance(top, values[position], suspects, leastScale) }));
  }
  return [];
}
