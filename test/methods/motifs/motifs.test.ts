import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { info, ingest, project, query } from '../../../src/index.js';
import { commandIn } from '../../support/command.js';
import { expectClose } from '../../support/expect-close.js';
import { readCsv, reference, scratchFolders } from '../../support/files.js';
import { countPaths, pairwiseScore, product } from '../../support/naive.js';
import { needs } from '../../support/needs.js';
import { randomRelations, relationFiles, SMALL_BIBLIOGRAPHY } from '../../support/networks.js';
import { fourArea } from '../../support/shared-networks.js';

const scratch = scratchFolders();
const SIZE = 6;

/** Tries every assignment. Two are one instance if they cover the same edges; the least is the one shown. */
function bruteForce(relations, types, edges) {
  const linked = (u, v) => countPaths(relations, `${u[0]}.${v[0]}`, Number(u[1])).has(Number(v[1]));
  let assignments = [[]];
  for (const type of types) {
    assignments = assignments
      .flatMap((start) => Array.from({ length: SIZE }, (_, id) => [...start, `${type}${id}`]))
      .filter((list) => new Set(list).size === list.length);
  }
  const instances = new Map();
  for (const vertices of assignments.filter((list) => edges.every(([u, v]) => linked(list[u], list[v])))) {
    const covered = edges
      .map(([u, v]) => [vertices[u], vertices[v]].sort().join())
      .sort()
      .join(' ');
    if (!instances.has(covered)) instances.set(covered, vertices);
  }
  return [...instances.values()];
}

it.each([
  ['a triangle', 'aaa', '01 12 20'],
  ['a mixed triangle', 'aab', '01 12 20'],
  ['a path', 'abab', '01 12 23'],
  ['a path of one type', 'aaaa', '01 12 23'],
  ['a star', 'baaa', '01 02 03'],
  ['a 4-cycle', 'abab', '01 12 23 30'],
  ['a 4-cycle of one type', 'aaaa', '01 12 23 30'],
  ['two stars joined', 'aabbbb', '01 02 03 14 15'],
])('agrees with brute force on %s', async (_, types, written) => {
  const edges = written.split(' ').map((pair) => [...pair].map(Number));
  const pattern = edges.map((edge) => edge.map((i) => `(v${i}:${types[i]})`).join('-')).join(', ');
  const agrees = async (random) => {
    // One instance is planted, so that there is always one to start from.
    const relations = structuredClone(random);
    for (const edge of edges) {
      const [u, v] = edge.toSorted((x, y) => types[x].localeCompare(types[y]));
      relations[`${types[u]}_${types[v]}`].push([u, v, 1]);
    }
    const network = join(scratch(), 'net');
    await ingest({ inputs: [scratch(relationFiles(relations, SIZE))], out: network });
    const all = bruteForce(relations, [...types], edges);
    const [first, last] = [all[0], all.at(-1)];
    const around = (start, path) => {
      const reached = start
        .filter((vertex) => vertex[0] === 'a')
        .flatMap((vertex) => [...countPaths(relations, path, Number(vertex[1])).keys()]);
      return all.filter((motif) => reached.some((id) => motif.includes(`${path.at(-1)}${id}`)));
    };
    const via = types.includes('b') ? 'a.b' : 'a.b.a';
    const candidates = [...new Set([...around(first, 'a.a'), ...around(first, via)])];
    const sum = (motif, path) => {
      const total = new Map();
      for (const vertex of motif.filter(([type]) => type === path[0]))
        for (const [end, count] of countPaths(relations, path, Number(vertex[1])))
          total.set(end, (total.get(end) ?? 0n) + count);
      return total;
    };
    const vectors = new Map(all.map((motif) => [motif, [sum(motif, 'a.b.c'), sum(motif, 'a.a')]]));
    const connectivity = (x, y) =>
      2 * product(vectors.get(x)[0], vectors.get(y)[0]) + product(vectors.get(x)[1], vectors.get(y)[1]);
    const literal = (motif) => `{${motif.map((name) => `"${name}"`)}}`;
    for (const [measure, word] of [
      ['netout', 'MOS'],
      ['pathsim', 'PATHSIM'],
      ['cossim', 'COSSIM'],
    ]) {
      const text = `FIND OUTLIER MOTIFS ${pattern} FROM ${literal(first)} VIA a.a, ${via} COMPARED TO ${literal(last)} VIA ${via} JUDGED BY a.b.c : 2, a.a USING ${word} TOP ALL`;
      const found = new Map(
        (await query({ network, text })).map((row) => [[...types].map((_, i) => row[`v${i}`]).join(), row.score]),
      );
      expect([...found.keys()].sort()).toEqual(candidates.map((motif) => motif.join()).sort());
      const others = around(last, via);
      for (const motif of candidates.slice(0, 30))
        expectClose(found.get(motif.join()), pairwiseScore(measure, connectivity, motif, others), 1e-12);
    }
  };
  await fc.assert(fc.asyncProperty(randomRelations(fc.integer({ min: 1, max: 3 }), SIZE), agrees), {
    seed: 1,
    numRuns: types.length > 4 ? 2 : 6,
  });
});

describe('on a small projected bibliography', () => {
  const folder = scratch({ 'papers.txt': SMALL_BIBLIOGRAPHY });
  const [whole, network] = [join(folder, 'whole'), join(folder, 'net')];
  const TRIANGLE =
    'FIND OUTLIER MOTIFS (a:author)-(b:author)-(t:term)-(a) FROM {"Bo", "Ann", "mining"} VIA author.term.author JUDGED BY author.term, term.author';
  const counts = async (net) =>
    Object.fromEntries((await info({ network: net })).map(({ name, count }) => [name, count]));

  beforeAll(async () => {
    await ingest({ inputs: [join(folder, 'papers.txt')], out: whole });
    await project({ network: whole, through: 'paper', out: network });
  });

  it('projects a set of papers, without hubs', async () => {
    const out = join(folder, 'kdd');
    await project({ network: whole, through: 'paper', within: 'venue{"KDD"}.paper', maxDegree: ['term=1'], out });
    expect(await counts(out)).toEqual({
      author: 3,
      term: 2,
      venue: 1,
      'author-author': 3,
      'author-term': 5,
      'author-venue': 3,
      'term-venue': 2,
    });
    await expect(project({ network: whole, through: 'paper', within: 'author', out })).rejects.toThrow(
      /of type author, but it must be of type paper/,
    );
  });

  it('lists either end, folds near twins, and counts vertices by score group', async () => {
    const all = await query({ network, text: `${TRIANGLE} TOP ALL` });
    expect((await query({ network, text: `${TRIANGLE} BOTTOM 1` }))[0].score).toBe(all.at(-1).score);
    const lines = await query({ network, text: `${TRIANGLE} TOP ALL`, collapse: true });
    expect(lines.reduce((total, { similar }) => total + 1 + similar, 0)).toBe(all.length);
    for (const x of lines)
      for (const y of lines)
        expect(x === y || [x.a, x.b, x.t].filter((name) => [y.a, y.b, y.t].includes(name)).length < 2).toBe(true);
    const groups = await query({ network, text: `${TRIANGLE} TOP ALL`, groups: true });
    expect(groups.filter(({ name }) => name === 'Ann').reduce((total, { motifs }) => total + motifs, 0)).toBe(
      all.filter(({ a }) => a === 'Ann').length,
    );
    expect([groups[0].lowest, groups.at(-1).highest]).toEqual([all[0].score, all.at(-1).score]);
  });

  it('answers both kinds of statement from one text, with reasons', async () => {
    const rows = await query({
      network,
      text: `${TRIANGLE} TOP 1; FIND OUTLIERS FROM author JUDGED BY author.term TOP 1`,
      explain: true,
    });
    expect(rows).toMatchObject([
      { query: 1, name: null, reason: expect.stringMatching(/^author.term: \d+% /) },
      { query: 2, a: null },
    ]);
  });

  it('keeps the direction of a named relation', async () => {
    const text =
      'FIND OUTLIER MOTIFS (p:paper)-[cites]-(q:paper) FROM {KEY "3", KEY "2"} VIA paper.author.paper JUDGED BY paper.term TOP ALL';
    expect((await query({ network: whole, text })).map((row) => row.p_key + row.q_key).sort()).toEqual([
      '21',
      '31',
      '32',
    ]);
  });

  it.each([
    ['-(t:term)-(a)', ', (t:term)', /not connected: no edges lead from a to t.*\n.*\n +\^{8}$/],
    ['(a:author)-(b:author)', '(a:venue)-(b:venue)', /has no such edge.*no step from venue to venue/],
    ['"Bo"', '"Cy"', /no instance of the pattern: there is no edge from "mining" \(t\) to "Cy" \(a\)/],
    ['"Bo"', '"Ann"', /must all be different/],
    [', "mining"', '', /lists 3 vertices, in this order: a:author, b:author, t:term/],
    ['(t:term)', '(t)', /t has no type/],
    ['term.author', 'term.venue', /pattern has no venue/],
  ])('refuses %s changed to %s', async (right, wrong, message) => {
    await expect(query({ network, text: TRIANGLE.replace(right, wrong) })).rejects.toThrow(message);
  });

  it('stops at its limit, and names the hubs', async () => {
    await expect(query({ network, text: TRIANGLE, maxMotifs: 3 })).rejects.toThrow(
      /limit is 3 motifs.*hubs are author "Ann" \(5 links\)/,
    );
  });
});

it('matches all motifs of SDM', needs('reference'), async () => {
  const oddpath = commandIn(scratch());
  await oddpath.ok('project', await fourArea(), '--through', 'paper', '--within', 'venue{"SDM"}.paper', '--out', 'sdm');
  const text =
    'FIND OUTLIER MOTIFS (a:author)-(b:author)-(t:term)-(a) FROM {"Christos Faloutsos", "Jimeng Sun", "matrix"} VIA author.term.author JUDGED BY author.term, term.author : 1.0 TOP ALL';
  const found = new Map(
    (await oddpath.rows('query', 'sdm', text)).map(({ a, b, t, score }) => [[a, b, t].join(), score]),
  );
  const expected = readCsv(reference('expected/motifs-sdm.csv'));
  expect([found.size, expected.length]).toEqual([13_008, 13_008]);
  for (const { a, b, t, score } of expected) expectClose(found.get([a, b, t].join()), Number(score));
});
