import type { Vertices } from '../graph/network.js';
import { compareText } from '../graph/text-column.js';

/** Scores this close, relative to their size, differ by rounding alone. */
const TIE_TOLERANCE = 1e-13;
/** Up to this many places, the last one is found in one pass instead of by sorting. */
const FEW = 64;

export interface Ranking {
  /** Positions in the list of scores, first rank first. */
  readonly positions: number[];
  readonly scores: number[];
}

type Scores = readonly number[] | Float64Array;
type TieBreak = (a: number, b: number) => number;

/** Orders vertices by name and then by key. */
export function byName({ names, keys }: Pick<Vertices, 'names' | 'keys'>): TieBreak {
  return (a, b) => compareText(names, a, b) || compareText(keys, a, b);
}

const justAbove = (value: number): number => value + Math.abs(value) * TIE_TOLERANCE;

/** The value at rank `top`, with NaN last. */
function cutOff(scores: Scores, sign: number, top: number): number {
  if (top >= scores.length) return Infinity;
  if (top > FEW)
    return new Float64Array(scores).map((score) => (Number.isNaN(score) ? Infinity : sign * score)).sort()[top - 1];
  const best: number[] = new Array(top).fill(Infinity);
  for (let position = 0; position < scores.length; position++) {
    const value = sign * scores[position];
    if (!(value < best[top - 1])) continue;
    let place = top - 1;
    for (; place > 0 && best[place - 1] > value; place--) best[place] = best[place - 1];
    best[place] = value;
  }
  return best[top - 1];
}

function rank(scores: Scores, sign: number, top: number, breakTie: TieBreak): Ranking {
  const value = (position: number): number => (Number.isNaN(scores[position]) ? Infinity : sign * scores[position]);
  const limit = justAbove(cutOff(scores, sign, top));
  const order: number[] = [];
  for (let position = 0; position < scores.length; position++)
    if (sign * scores[position] <= limit || limit === Infinity) order.push(position);
  order.sort((a, b) => value(a) - value(b) || breakTie(a, b));
  const tied = new Map<number, number>();
  for (let i = 1, first = value(order[0]); i < order.length; i++) {
    const score = value(order[i]);
    if (score > justAbove(first)) first = score;
    else if (score !== first) tied.set(order[i], first);
  }
  if (tied.size > 0) order.sort((a, b) => (tied.get(a) ?? value(a)) - (tied.get(b) ?? value(b)) || breakTie(a, b));
  const positions = order.slice(0, top);
  return {
    positions,
    scores: positions.map((position) =>
      tied.has(position) ? sign * (tied.get(position) as number) : scores[position],
    ),
  };
}

/**
 * The `top` lowest of some scores, with NaN last. Scores that are equal but for rounding are given one value and
 * ordered by `breakTie`, so that the order does not depend on how the sums were formed.
 */
export function rankLowest(scores: Scores, top: number, breakTie: TieBreak): Ranking {
  return rank(scores, 1, top, breakTie);
}

export function rankHighest(scores: Scores, top: number, breakTie: TieBreak): Ranking {
  return rank(scores, -1, top, breakTie);
}
