import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Arena } from '../../src/kernels/arena.js';
import { rankHighest, rankLowest, TIE_TOLERANCE } from '../../src/methods/ranking.js';

const lastFirst = (a, b) => b - a;
/** Whole numbers, each with a rounding error. */
const ITEMS = fc.array(fc.tuple(fc.constantFrom(NaN, 0, 1, 2, 3, 7), fc.nat(3)), { maxLength: 200, size: 'max' });
const scoresOf = (items) => items.map(([whole, error]) => whole * (1 + error * Number.EPSILON));

it.each([
  [rankLowest, 1],
  [rankHighest, -1],
])('ranks as a full sort does, with NaN last and rounding errors as ties (%#)', (rank, sign) => {
  const check = (items, top) => {
    const scores = scoresOf(items);
    const key = (at) => (Number.isNaN(items[at][0]) ? 99 : sign * items[at][0]);
    const expected = [...items.keys()].sort((a, b) => key(a) - key(b) || lastFirst(a, b)).slice(0, top);
    const ranking = rank(scores, top, lastFirst);
    expect(ranking.positions).toEqual(expected);
    expect(new Set(ranking.scores).size).toBe(new Set(expected.map(key)).size);
  };
  const top = fc.constantFrom(1, 3, 10, 64, 65, Infinity);
  fc.assert(fc.property(ITEMS, top, check), { seed: 1 });
});

it('has a kernel whose shortlist leads to the same ranking', () => {
  const arena = new Arena();
  const check = (items, top) => {
    const scores = Float64Array.from(scoresOf(items));
    const input = [Uint32Array.from(items.keys()), scores].map((values) => arena.copy(values, 'test'));
    const [levels, ids, values] = [0, 1, 2].map(() => arena.allocate(8 * items.length, 'test'));
    const kept = arena.kernels.shortlist(...input, items.length, top, TIE_TOLERANCE, levels, ids, values);
    const listed = Array.from(arena.u32(ids, kept), (id, i) => [id, arena.f64(values, kept)[i]]);
    const expected = rankLowest(scores, top, lastFirst);
    const orders = expected.scores.map((score) => (Number.isNaN(score) ? Infinity : score));
    expect(listed.slice(0, top).map(([, score]) => score)).toEqual(orders);
    listed.sort(([a, x], [b, y]) => x - y || lastFirst(a, b));
    expect(listed.slice(0, top).map(([id]) => id)).toEqual(expected.positions);
  };
  fc.assert(fc.property(ITEMS, fc.constantFrom(1, 3, 10, 64), check), { seed: 1 });
});
