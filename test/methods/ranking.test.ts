import fc from 'fast-check';
import { expect, it } from 'vitest';
import { rankHighest, rankLowest } from '../../src/methods/ranking.js';

const lastFirst = (a, b) => b - a;

it.each([
  [rankLowest, 1],
  [rankHighest, -1],
])('ranks as a full sort does, with NaN last and rounding errors as ties (%#)', (rank, sign) => {
  const check = (items, top) => {
    const scores = items.map(([whole, error]) => whole * (1 + error * Number.EPSILON));
    const key = (at) => (Number.isNaN(items[at][0]) ? 99 : sign * items[at][0]);
    const expected = [...items.keys()].sort((a, b) => key(a) - key(b) || lastFirst(a, b)).slice(0, top);
    const ranking = rank(scores, top, lastFirst);
    expect(ranking.positions).toEqual(expected);
    expect(new Set(ranking.scores).size).toBe(new Set(expected.map(key)).size);
  };
  const item = fc.tuple(fc.constantFrom(NaN, 0, 1, 2, 3, 7), fc.nat(3));
  const top = fc.constantFrom(1, 3, 10, 64, 65, Infinity);
  fc.assert(fc.property(fc.array(item, { maxLength: 200, size: 'max' }), top, check), { seed: 1 });
});
