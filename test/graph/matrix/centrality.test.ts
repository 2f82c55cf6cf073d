import { expect, it } from 'vitest';
import { Random } from '../../../src/common/random.js';
import { betweenness, pageRank } from '../../../src/graph/matrix/centrality.js';

it('gives the centralities of a star, and of a square with two shortest paths', () => {
  const star = { offsets: Uint32Array.of(0, 3, 4, 5, 6), columns: Uint32Array.of(1, 2, 3, 0, 0, 0) };
  const square = { offsets: Uint32Array.of(0, 2, 4, 6, 8), columns: Uint32Array.of(1, 3, 0, 2, 1, 3, 0, 2) };
  expect(pageRank(star)[0]).toBeCloseTo((0.15 / 4 + 0.85) / 1.85, 4);
  expect(betweenness(star, new Random(1))).toEqual({ values: Float64Array.of(1, 0, 0, 0), isSampled: false });
  expect([...betweenness(square, new Random(1)).values]).toEqual(new Array(4).fill(1 / 6));
});
