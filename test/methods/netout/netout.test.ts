import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { buildIndex, ingest, query } from '../../../src/index.js';
import { commandIn } from '../../support/command.js';
import { expectClose } from '../../support/expect-close.js';
import { readCsv, reference, scratchFolders, writeFiles } from '../../support/files.js';
import { countPaths, pairwiseScore, product } from '../../support/naive.js';
import { needs } from '../../support/needs.js';
import { arnetminerText, randomRelations, relationFiles } from '../../support/networks.js';
import { fourArea } from '../../support/shared-networks.js';

const scratch = scratchFolders();
const MEASURES = ['netout', 'pathsim', 'cossim'];

it("gives the paper's Table 2 from its Table 1", async () => {
  const venues = ['VLDB', 'KDD', 'STOC', 'SIGGRAPH'];
  const candidates = {
    Sarah: [10, 10, 1, 1],
    Rob: [0, 1, 20, 20],
    Lucy: [0, 5, 10, 10],
    Joe: [0, 0, 0, 2],
    Emma: [0, 0, 0, 30],
  };
  const authors = [...Object.entries(candidates), ...Array.from({ length: 100 }, (_, i) => [`R${i}`, [10, 10, 1, 1]])];
  const papers = authors.flatMap(([name, counts]) =>
    counts.flatMap((count, v) => Array(count).fill({ authors: [name], venue: venues[v] })),
  );
  const oddpath = commandIn(scratch({ 'table1.txt': arnetminerText(papers) }));
  await oddpath.ok('ingest', 'table1.txt', '--out', 'net');
  const five = 'author{"Sarah", "Rob", "Lucy", "Joe", "Emma"}';
  const text = MEASURES.map(
    (measure) =>
      `FIND OUTLIERS FROM ${five} COMPARED TO author EXCEPT ${five} JUDGED BY author.paper.venue USING ${measure};`,
  );
  const table = {};
  for (const { name, score } of await oddpath.rows('query', 'net', text.join('\n')))
    table[name] = [...(table[name] ?? []), Number(score.toFixed(2))];
  expect(table).toEqual({
    Sarah: [100, 100, 100],
    Rob: [6.24, 9.97, 12.43],
    Lucy: [31.11, 32.79, 32.83],
    Joe: [50, 1.94, 7.04],
    Emma: [3.33, 5.44, 7.04],
  });
});

it('gives PathSim its pairwise value where all visibilities differ, over 18 orders of magnitude', async () => {
  const weighted = Array.from({ length: 700 }, (_, a) => [
    [a, a % 5, Math.ceil(1.03 ** a) + a],
    [a, 5, 1],
  ]).flat();
  const network = join(scratch(), 'net');
  const relations = { a_b: weighted };
  await ingest({
    inputs: [scratch({ 'edges.csv': `a,b,w\n${weighted.join('\n')}` })],
    edge: ['a', 'b'],
    weight: 'w',
    out: network,
  });
  const features = Array.from({ length: 700 }, (_, a) => countPaths(relations, 'a.b', a));
  const rows = await query({ network, text: 'FIND OUTLIERS FROM a JUDGED BY a.b USING PATHSIM TOP ALL' });
  expect(rows).toHaveLength(700);
  for (const { key, score } of rows)
    expectClose(score, pairwiseScore('pathsim', product, features[key], features), 1e-12);
});

describe('on the four-area data', needs('reference'), () => {
  it('matches the answers that SciPy gave', async () => {
    const oddpath = commandIn(scratch());
    const columns = {
      venue_netout: 'venue',
      venue_pathsim: 'venue USING PATHSIM',
      venue_cossim: 'venue USING COSSIM',
      coauthor_netout: 'author',
    };
    const text = Object.values(columns).map(
      (end) => `FIND OUTLIERS FROM author{"Christos Faloutsos"}.paper.author JUDGED BY author.paper.${end} TOP ALL;`,
    );
    const rows = await oddpath.rows('query', await fourArea(), text.join(''));
    const expected = readCsv(reference('expected/netout-faloutsos.csv'));
    expect(rows).toHaveLength(4 * expected.length);
    for (const { query, name, score } of rows) {
      expectClose(
        score,
        Number(expected.find((row) => row.name === name)[Object.keys(columns)[query - 1]]),
        1e-9,
        name,
      );
    }
  });
});

describe('beside a naive path counter', () => {
  const SETS = ['a.b.a', 'a.a', 'a.b.c.b.a'];
  const FEATURES = ['a.b', 'a.b.c', 'a.a.b', 'a.b.c.b', 'a.b.a.b.c'];
  const questions = SETS.flatMap((set) =>
    FEATURES.flatMap((feature) => MEASURES.map((measure, start) => ({ set, feature, measure, start }))),
  );
  // With a TOP, this one is ranked within the kernels. No network here has so many vertices.
  questions.push(...[0, 1, 2].map((start) => ({ set: 'a.b.a', feature: 'a.b.c', measure: 'netout', start, top: 60 })));
  const statement = ({ set, feature, measure, start, top = 'ALL' }) =>
    `FIND OUTLIERS FROM a{"a${start}"}${set.slice(1)} JUDGED BY ${feature} USING ${measure} TOP ${top};`;

  function expected(relations, { set, feature, measure, start }) {
    const members = [...countPaths(relations, set, start).keys()];
    const rows = members.map((vertex) => countPaths(relations, feature, vertex));
    return new Map(members.map((vertex, i) => [`a${vertex}`, pairwiseScore(measure, product, rows[i], rows)]));
  }

  it.each([
    ['small counts', fc.integer({ min: 1, max: 3 })],
    ['counts past 2^32', fc.integer({ min: 60_000, max: 3_000_000 })],
  ])('agrees for every index and thread count, with %s', async (_, weight) => {
    const agree = async (relations) => {
      const folder = scratch();
      const [network, full, selective, log] = ['net', 'full', 'selective', 'log.txt'].map((name) => join(folder, name));
      const text = questions.map(statement).join('\n');
      await ingest({ inputs: [scratch(relationFiles(relations))], out: network });
      writeFiles(folder, { 'log.txt': text });
      await buildIndex({ network, full: true, out: full });
      await buildIndex({ network, selective: true, queries: log, threshold: 0.5, out: selective });
      const truth = questions.map((question) => expected(relations, question));
      for (const options of [{ threads: 1 }, { index: full, threads: 3 }, { index: selective, threads: 1 }]) {
        const rows = await query({ network, text, ...options });
        expect(rows).toHaveLength(truth.reduce((total, scores) => total + scores.size, 0));
        for (const row of rows) expectClose(row.score, truth[row.query - 1].get(row.name), 1e-12);
      }
    };
    await fc.assert(fc.asyncProperty(randomRelations(weight), agree), { seed: 1, numRuns: 8 });
  });
});
