import type { Sparse } from './sparse.js';

const BALL_SIZE = 256;

export interface NearOrder {
  readonly order: Uint32Array;
  /** Where each connected component starts in the order, and where the last ends. */
  readonly bounds: readonly number[];
}

/**
 * Orders a graph's vertices so that neighbours tend to be near each other in memory: component by component, in small
 * balls. One breadth-first search would not do, since in a small world its frontier soon spans the whole graph.
 */
export function nearOrder({ rowCount, offsets, columns }: Sparse): NearOrder {
  const [UNSEEN, WAITING, PLACED] = [0, 1, 2];
  const state = new Uint8Array(rowCount);
  const order = new Uint32Array(rowCount);
  const seeds = new Uint32Array(rowCount);
  const bounds = [0];
  let length = 0;
  for (let root = 0; root < rowCount; root++) {
    if (state[root] !== UNSEEN) continue;
    seeds[0] = root;
    for (let waiting = 1; waiting > 0; ) {
      const seed = seeds[--waiting];
      if (state[seed] === PLACED) continue;
      const full = length + BALL_SIZE;
      state[seed] = PLACED;
      order[length++] = seed;
      for (let next = length - 1; next < length; next++) {
        for (let entry = offsets[order[next]], end = offsets[order[next] + 1]; entry < end; entry++) {
          const other = columns[entry];
          if (state[other] === PLACED || (state[other] === WAITING && length >= full)) continue;
          state[other] = length < full ? PLACED : WAITING;
          if (length < full) order[length++] = other;
          else seeds[waiting++] = other;
        }
      }
    }
    bounds.push(length);
  }
  return { order, bounds };
}
