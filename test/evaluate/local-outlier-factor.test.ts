import { expect, it } from 'vitest';
import { localOutlierFactors } from '../../src/evaluate/local-outlier-factor.js';

it('gives a point that lies apart the highest local outlier factor', () => {
  const factors = localOutlierFactors([...Array.from({ length: 30 }, (_, i) => new Map([[0, i]])), new Map([[1, 40]])]);
  expect([factors[15], Math.max(...factors.slice(0, 30)) < 1.5, factors[30] > 4]).toEqual([
    expect.closeTo(1, 1),
    true,
    true,
  ]);
});
