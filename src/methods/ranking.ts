/** Scores this close, relative to their size, differ by rounding alone. */
const TIE_TOLERANCE = 1e-13;

export interface Ranking {
  /** Positions in the list of scores, lowest score first. */
  readonly positions: number[];
  readonly scores: number[];
}

/**
 * The `top` lowest of some non-negative scores, with NaN last. Scores that are equal but for rounding are given one
 * value and ordered by `breakTie`, so that the order does not depend on how the sums were formed.
 */
export function rankLowest(
  scores: readonly number[],
  top: number,
  breakTie: (a: number, b: number) => number,
): Ranking {
  const order = contenders(scores, top);
  const tied = new Map<number, number>();
  const value = (position: number): number => (Number.isNaN(scores[position]) ? Infinity : scores[position]);
  order.sort((a, b) => value(a) - value(b) || breakTie(a, b));
  for (let i = 1, first = value(order[0]); i < order.length; i++) {
    const score = value(order[i]);
    if (score > first * (1 + TIE_TOLERANCE)) first = score;
    else if (score !== first) tied.set(order[i], first);
  }
  if (tied.size > 0) order.sort((a, b) => (tied.get(a) ?? value(a)) - (tied.get(b) ?? value(b)) || breakTie(a, b));
  const positions = order.slice(0, top);
  return { positions, scores: positions.map((position) => tied.get(position) ?? scores[position]) };
}

/** The positions that can be among the `top`, found without comparing names. */
function contenders(scores: readonly number[], top: number): number[] {
  const last = top < scores.length ? new Float64Array(scores).sort()[top - 1] : NaN;
  const positions: number[] = [];
  for (let position = 0; position < scores.length; position++) {
    if (Number.isNaN(last) || scores[position] <= last * (1 + TIE_TOLERANCE)) positions.push(position);
  }
  return positions;
}
