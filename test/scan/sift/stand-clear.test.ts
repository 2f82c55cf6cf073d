import { expect, it } from 'vitest';
import { Random } from '../../../src/common/random.js';
import { volumeScale } from '../../../src/scan/sift/scales.js';
import { standClear } from '../../../src/scan/sift/stand-clear.js';

const RULE = { allowance: 0.1, most: 10, leastScale: 0.01 };
const draw = (random, value) => Float64Array.from({ length: 1000 }, () => value(random));
const exponential = (random) => -Math.log(1 - random.fraction());

it.each([
  ['exponential values', (random) => draw(random, exponential)],
  ['volumes under a power law', (random) => volumeScale(draw(random, (r) => Math.exp(0.7 * exponential(r))))],
  ['log-normal volumes', (random) => volumeScale(draw(random, (r) => Math.exp(r.normal())))],
])('keeps near its allowance on %s', (_, values) => {
  const random = new Random(1);
  const alarms = Array.from({ length: 200 }, () => standClear(values(random), RULE).length > 0).filter(Boolean);
  // Three standard errors above a tenth of 200.
  expect(alarms.length).toBeLessThanOrEqual(33);
});

it('finds several that would hide each other, but not a group past its limit', () => {
  const values = draw(new Random(2), exponential).fill(30, 0, 6);
  expect(standClear(values, RULE).map(({ position }) => position)).toEqual([0, 1, 2, 3, 4, 5]);
  expect(standClear(values.fill(30, 0, 25), RULE)).toEqual([]);
});
