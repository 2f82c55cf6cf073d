import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Random, runningTotals } from '../../../src/common/random.js';
import { silentReporter } from '../../../src/common/reporter.js';
import { buildIndex, createNetwork, query } from '../../../src/index.js';
import { commandIn } from '../../support/command.js';
import { scratchFolders, writeFiles } from '../../support/files.js';
import { countPaths } from '../../support/naive.js';
import { needs } from '../../support/needs.js';
import { fourArea } from '../../support/shared-networks.js';
import { formula } from './formulas.js';

const scratch = scratchFolders();
const MEASURES = ['contrast', 'volume', 'lockstep'];
const range = (length) => Array.from({ length }, (_, i) => i);

function networkOf(relations, vertices = undefined) {
  return createNetwork({
    vertices,
    relations: Object.entries(relations).map(([name, edges]) => {
      const [from, to] = name.split('_');
      return { from, to, edges: edges.map(([u, v, weight = 1]) => ({ source: from + u, target: to + v, weight })) };
    }),
  });
}

const ask = (edges, measure, rest = 'TOP ALL', options = {}) =>
  query({
    network: networkOf({ a_b: edges }),
    text: `FIND OUTLIERS FROM a JUDGED BY a.b USING ${measure} ${rest}`,
    ...options,
  });

/** Customers of several tastes with heavy-tailed volumes, who pay amounts of money. */
function shoppers(count, tastes, random, products = 12) {
  const [popularity, sizes] = [
    runningTotals(products, (i) => 1 / (i + 1)),
    runningTotals(tastes.length, (i) => tastes[i]),
  ];
  return range(count).flatMap((a) => {
    const first = products * random.weighted(sizes);
    return range(Math.ceil(Math.exp(1.5 + random.normal()))).map(() => [
      a,
      first + random.weighted(popularity),
      Math.ceil(100 * Math.exp(random.normal())) / 100,
    ]);
  });
}

describe('beside the formulas, pair by pair', () => {
  // LOCKSTEP compares 32 rows in full, and CONTRAST forms groups from 100.
  it.each([
    [1, 4, MEASURES],
    [2, 30, MEASURES],
    [3, 32, MEASURES],
    [4, 160, ['contrast']],
  ])('agrees with any index: seed %i, %i vertices', async (seed, size, measures) => {
    const random = new Random(seed);
    const a_b = range(size).flatMap((a) =>
      range(random.below(9)).map(() => [a, (a % 6) * 7 + random.below(9), 1 + random.below(4)]),
    );
    const b_c = range(44).flatMap((b) =>
      range(random.below(3)).map(() => [b, b + random.below(3), 1 + random.below(3)]),
    );
    const folder = scratch();
    const [network, full, selective, log] = ['net', 'full', 'selective', 'log.txt'].map((name) => join(folder, name));
    await networkOf({ a_b, b_c }, { a: range(size).map((n) => ({ key: `a${n}`, n })) }).save(network);
    const rowsOf = (path) =>
      range(size).map((a) => new Map([...countPaths({ a_b, b_c }, path, a)].map(([to, count]) => [to, Number(count)])));
    const rows = { 'a.b': rowsOf('a.b'), 'a.b.c': rowsOf('a.b.c') };
    const [few, most] = [Math.ceil(size / 3), Math.floor(size / 5)];
    const sets = [
      ['a', range(size), range(size)],
      [`a AS x WHERE x.n < ${few} COMPARED TO a AS y WHERE y.n >= ${most}`, range(few), range(size).slice(most)],
    ];
    const questions = measures.flatMap((measure) =>
      [{ 'a.b': 1 }, { 'a.b.c': 1 }, { 'a.b': 3, 'a.b.c': 2 }].flatMap((weights) =>
        sets.map(([set, candidates, reference]) => ({
          text: `FIND OUTLIERS FROM ${set} JUDGED BY ${Object.entries(weights).map((pair) => pair.join(' : '))} USING ${measure} TOP ALL;`,
          candidates,
          score: formula(
            measure,
            Object.entries(weights).map(([path, weight]) => ({ weight, rows: rows[path] })),
            reference,
            (a) => `a${a}`,
          ),
        })),
      ),
    );
    writeFiles(folder, { 'log.txt': `FIND OUTLIERS FROM a AS x WHERE x.n < ${few} JUDGED BY a.b.c` });
    await buildIndex({ network, full: true, paths: ['a.b.c'], out: full });
    await buildIndex({ network, selective: true, queries: log, threshold: 0.5, out: selective });
    const text = questions.map((question) => question.text).join('\n');
    const found = await query({ network, text, explain: true });
    expect(found).toHaveLength(questions.flatMap(({ candidates }) => candidates).length);
    for (const { query: number, key, score } of found) {
      const expected = questions[number - 1].score(Number(key.slice(1)));
      if (expected === null) expect(score).toBeNull();
      else expect(score, `${key} in ${questions[number - 1].text}`).toBeCloseTo(expected, 6);
    }
    if (size > 4)
      expect(new Set(found.filter(({ score }) => score < 0).map((row) => row.query)).size).toBeGreaterThan(
        0.8 * questions.length,
      );
    for (const index of [full, selective]) expect(await query({ network, text, index, explain: true })).toEqual(found);
  });
});

describe('CONTRAST', () => {
  const usual = shoppers(1500, [0.75, 0.2, 0.05], new Random(5));
  const strays = range(5).flatMap((i) => range(8).map((j) => [9000 + i, (11 * i + 7 * j) % 60, 1]));
  const edges = [...usual, ...strays];

  it('puts strays before a small but ordinary group', async () => {
    const top = await ask(edges, 'CONTRAST', 'TOP 5', { explain: true });
    expect(top.map(({ key }) => key).sort()).toEqual(range(5).map((i) => `a${9000 + i}`));
    expect(top[0].reason).toMatch(
      /^13% in b\d+, against <1% of the reference set.*Likeness to its nearest peers 0\.\d+, usually 0\.\d+$/,
    );
  });

  it('ranks alike in cents and in euros, and in any order of the file', async () => {
    const keys = async (changed) => (await ask(changed, 'CONTRAST')).map(({ key }) => key);
    const expected = await keys(edges);
    expect(await keys(edges.map(([a, b, amount]) => [a, b, 100 * amount]))).toEqual(expected);
    expect(await keys(edges.toReversed())).toEqual(expected);
  });

  it('fills the top of four-area with neither the lightest nor the heaviest', needs('reference'), async () => {
    const text = ['CONTRAST TOP 20', 'VOLUME TOP ALL'].map(
      (end) => `FIND OUTLIERS FROM author JUDGED BY author.paper.venue USING ${end};`,
    );
    const rows = await query({ network: await fourArea(), text: text.join('') });
    const volumes = new Map(rows.slice(20).map(({ key, score }) => [key, -score]));
    const [top, all] = [rows.slice(0, 20).map(({ key }) => volumes.get(key)), [...volumes.values()]].map((list) =>
      list.sort((a, b) => a - b),
    );
    expect(top[10]).toBeGreaterThan(all[0]);
    expect(top[10]).toBeLessThanOrEqual(all[Math.floor(0.85 * all.length)]);
  });
});

it('VOLUME counts doublings where most are tied', async () => {
  const [first, second] = await ask([...range(9).map((a) => [a, 0, 0.1]), [9, 0, 0.5], [9, 1, 0.3]], 'VOLUME', '', {
    explain: true,
  });
  expect(first).toMatchObject({
    key: 'a9',
    score: -3,
    reason: "a total of 0.8, 8 times the reference set's median of 0.1",
  });
  expect(second.score).toBe(0);
});

it('LOCKSTEP puts rings before the buyers of a best-seller, on any number of threads', async () => {
  const random = new Random(6);
  const popularity = runningTotals(2000, (i) => 1 / (i + 1));
  const buy = (a, count) => range(count).map(() => [a, random.weighted(popularity)]);
  const crowd = range(10_000).flatMap((a) =>
    a % 3 === 0 ? [[a, 0]] : buy(a, Math.ceil(Math.exp(1 + random.normal()))),
  );
  // The first ring buys only what hundreds of others buy too.
  const rings = [12, 900].flatMap((first, ring) =>
    range(8).flatMap((member) => {
      const a = 20_000 + 100 * ring + member;
      return [...range(14).map((product) => [a, first + product]), ...buy(a, 3)];
    }),
  );
  const network = networkOf({ a_b: [...crowd, ...rings], b_c: range(2000).map((b) => [b, b]) });
  const text = 'FIND OUTLIERS FROM a JUDGED BY a.b.c USING LOCKSTEP TOP 200';
  const rows = await query({ network, text, threads: 1, explain: true });
  expect(rows.slice(0, 16).filter(({ key }) => /^a20\d{3}$/.test(key))).toHaveLength(16);
  expect(rows[15].score).toBeLessThan(2 * rows[16].score);
  expect(rows[0].reason).toMatch(/^like a2010\d \(0\.\d+\), .* more; shares 1\d links with a2010\d: c9\d\d/);
  expect(await query({ network, text, threads: 2, explain: true })).toEqual(rows);
});

it('gives 0 against an empty reference set, and no rows without candidates', async () => {
  const network = networkOf({
    a_b: [
      [0, 0],
      [1, 0],
      [1, 1],
    ],
  });
  for (const measure of MEASURES) {
    const text = ['a COMPARED TO a EXCEPT a', 'a EXCEPT a'].map(
      (sets) => `FIND OUTLIERS FROM ${sets} JUDGED BY a.b USING ${measure};`,
    );
    const rows = await query({ network, text: text.join(''), explain: true });
    expect(rows.map(({ score }) => score)).toEqual([0, 0]);
    expect(rows[0].reason).not.toMatch(/NaN/);
  }
});

it('refuses the three for motifs, and names what to use', async () => {
  const folder = scratch();
  await networkOf({ a_b: [[0, 0]] }).save(join(folder, 'net'));
  const text = 'FIND OUTLIER MOTIFS (x:a)-(y:b) FROM {"a0", "b0"} VIA a.b JUDGED BY a.b.a USING CONTRAST';
  expect(await commandIn(folder).refused('query', 'net', text)).toMatch(/CONTRAST judges vertices.*use MOS/s);
});

describe("NetOut's warnings", () => {
  async function warningsOn(edges, measure = 'NETOUT') {
    const warnings = [];
    await ask(edges, measure, '', { reporter: { ...silentReporter, warn: (message) => warnings.push(message) } });
    return warnings.join('\n');
  }
  const byVolume = range(80).flatMap((a) => [
    [a, 0, 1 + a],
    [a, 1, 2 + a],
  ]);

  it('tell of a top that follows volume, or is tied', async () => {
    expect(await warningsOn(byVolume)).toMatch(/follow volume.*USING CONTRAST/);
    expect(await warningsOn(range(80).map((a) => [a, a < 20 ? 0 : 1]))).toMatch(/the same score.*USING CONTRAST/);
  });

  it('are not given otherwise', async () => {
    expect(await warningsOn(byVolume, 'VOLUME')).toBe('');
    expect(
      await warningsOn(
        range(80).flatMap((a) => [
          [a, 0, 1 + a * a],
          [a, 1, 7000 - a * a],
        ]),
      ),
    ).toBe('');
  });
});
