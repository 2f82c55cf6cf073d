/** A seeded source of random numbers (sfc32) that gives the same sequence on every platform. */
export class Random {
  private readonly state: Int32Array;

  constructor(seed: number) {
    this.state = Int32Array.of(0x9e3779b9, seed / 2 ** 32, seed, 1);
    for (let round = 0; round < 16; round++) this.fraction();
  }

  /** Uniform in [0, 1). */
  fraction(): number {
    const state = this.state;
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return (result >>> 0) / 2 ** 32;
  }

  /** Uniform among 0 to `count` - 1. */
  below(count: number): number {
    return Math.floor(this.fraction() * count);
  }

  /** From the standard Normal distribution. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.fraction())) * Math.cos(2 * Math.PI * this.fraction());
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<T>(choices: ArrayLike<T>): T {
    return choices[this.below(choices.length)];
  }

  /** A position drawn in proportion to the weights whose running totals are given. */
  weighted(runningTotals: ArrayLike<number>): number {
    const point = this.fraction() * runningTotals[runningTotals.length - 1];
    let low = 0;
    let high = runningTotals.length - 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (runningTotals[middle] > point) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** The numbers 0 to `count` - 1, shuffled. */
  permutation(count: number): Uint32Array {
    const order = new Uint32Array(count);
    for (let next = 0; next < count; next++) {
      const place = this.below(next + 1);
      order[next] = order[place];
      order[place] = next;
    }
    return order;
  }
}

export function runningTotals(count: number, weight: (position: number) => number): Float64Array {
  const totals = new Float64Array(count);
  for (let position = 0, total = 0; position < count; position++) {
    total += weight(position);
    totals[position] = total;
  }
  return totals;
}
