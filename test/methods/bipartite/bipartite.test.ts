import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { anomalies, evaluate, ingest, inject, neighbors, partition } from '../../../src/index.js';
import { commandIn } from '../../support/command.js';
import { readCsv, reference, scratchFolders } from '../../support/files.js';
import { denseRelevance } from '../../support/naive.js';
import { needs } from '../../support/needs.js';
import { relationFiles } from '../../support/networks.js';
import { fourArea } from '../../support/shared-networks.js';

const scratch = scratchFolders();
const SIZE = 11;
const IDS = Array.from({ length: SIZE }, (_, id) => id);
const path = 'a.b';

async function networkOf(edges, size = SIZE) {
  const network = join(scratch(), 'net');
  await ingest({ inputs: [scratch(relationFiles({ a_b: edges }, size))], out: network });
  return network;
}

/** Checks neighbours and anomalies against a dense solve on `walked`, which is the edges or a part of them. */
async function expectDense(options, edges, walked) {
  const relevance = IDS.map((source) => denseRelevance(walked, SIZE, source, options.restart));
  for (const method of ['exact', 'plain']) {
    const rows = await neighbors({ ...options, of: IDS.map((id) => `a${id}`), method });
    expect(rows).toHaveLength(SIZE * SIZE);
    for (const { of, key, score } of rows) expect(score).toBeCloseTo(relevance[of.slice(1)][key], 8);
  }
  for (const [method, error] of [
    ['exact', 1e-9],
    ['push', 1e-4],
  ]) {
    for (const row of await anomalies({ ...options, method, error })) {
      const members = IDS.filter((a) => edges.some(([u, v]) => u === a && v === Number(row.key)));
      const pairs = members.flatMap((a) =>
        members.filter((b) => b !== a).map((b) => (relevance[a][b] + relevance[b][a]) / 2),
      );
      expect([row.degree, row.score === null]).toEqual([members.length, members.length < 2]);
      if (row.score === null) continue;
      const [a, b] = [row.pair_a.slice(1), row.pair_b.slice(1)];
      expect(Math.abs(pairs.reduce((sum, value) => sum + value) / pairs.length - row.score)).toBeLessThan(error);
      expect((relevance[a][b] + relevance[b][a]) / 2 - Math.min(...pairs)).toBeLessThan(2 * error);
    }
  }
}

it('matches a dense solve on random graphs, whole and within parts', async () => {
  const edge = fc.tuple(fc.nat(SIZE - 1), fc.nat(SIZE - 1), fc.constantFrom(1, 1, 3, 0.25, 40));
  const check = async (edges, restart, parts) => {
    const network = await networkOf(edges);
    const options = { network, path, restart, top: 'all', threads: 1 };
    await expectDense(options, edges, edges);
    const folder = scratch({ 'parts.txt': parts.join('\n') });
    await partition({ network, path, import: join(folder, 'parts.txt'), out: join(folder, 'parts') });
    await expectDense(
      { ...options, partition: join(folder, 'parts') },
      edges,
      edges.filter(([a, b]) => parts[a] === parts[SIZE + b]),
    );
  };
  const parts = fc.array(fc.nat(1), { minLength: 2 * SIZE, maxLength: 2 * SIZE });
  await fc.assert(
    fc.asyncProperty(
      fc.array(edge, { minLength: 1, maxLength: 40, size: 'max' }),
      fc.constantFrom(0.15, 0.02, 0.9, 1),
      parts,
      check,
    ),
    { seed: 1, numRuns: 20 },
  );
});

it('scores a column of very many rows', async () => {
  const size = 1500;
  const network = await networkOf(
    Array.from({ length: size }, (_, a) => [a, 0, 1]),
    size,
  );
  // In a star, all of the walk that is not a restart is spread evenly.
  expect((await anomalies({ network, path, top: 1 }))[0].score).toBeCloseTo((1 / 1.85 - 0.15) / size, 9);
});

it('refuses bad options, and a partition of another graph', async () => {
  const [network, other, out] = [await networkOf([[0, 0, 1]]), await networkOf([[1, 1, 1]]), join(scratch(), 'parts')];
  for (const restart of [0, 1.5, NaN])
    await expect(neighbors({ network, path, of: ['a0'], restart })).rejects.toThrow(/probability above 0, up to 1/);
  await expect(partition({ network, path, parts: 23, out })).rejects.toThrow(/22 vertices, too few for 23 parts/);
  writeFileSync(`${out}.txt`, '0\n1\n');
  await expect(partition({ network, path, import: `${out}.txt`, out })).rejects.toThrow(/partition of another graph/);
  await partition({ network, path, parts: 2, out });
  await expect(anomalies({ network: other, path, partition: out })).rejects.toThrow(/partition of another network/);
  await expect(anomalies({ network, path: 'a.b.a', partition: out })).rejects.toThrow(/of a.b, not a.b.a/);
  expect(await anomalies({ network, path: 'b.a', partition: out })).toHaveLength(10);
});

describe('on the four-area data', needs('reference'), () => {
  const folder = scratch();
  const network = join(folder, 'net');
  const oddpath = commandIn(folder);
  beforeAll(async () => symlinkSync(await fourArea(), network));

  it.each([
    ['neighbors-icdm.csv', 'name', ['neighbors', 'net', '--path', 'venue.paper.author', '--of', 'ICDM']],
    ['anomalies-han.csv', 'key', ['anomalies', 'net', '--path', 'author.paper', '--of', 'Jiawei Han']],
  ])('matches %s', async (file, column, words) => {
    const rows = await oddpath.rows(...words, '--top', 'all');
    const expected = new Map(readCsv(reference(`expected/${file}`)).map((row) => [row[column], row.score]));
    expect(rows).toHaveLength(expected.size);
    for (const row of rows) {
      if (row.score === null) expect(expected.get(row[column])).toBe('');
      else expect(Math.abs(row.score - expected.get(row[column]))).toBeLessThan(1e-8);
    }
    expect(await oddpath.rows(...words, '--top', 'all', '--threads', 1)).toEqual(rows);
  });

  it("finds the paper's injected columns, and matched ones where degree does not", async () => {
    const auc = async (kind) => {
      const [injected, result] = [join(folder, kind), join(folder, `${kind}.parquet`)];
      await inject({ network, path: 'author.paper', kind, out: injected });
      await anomalies({ network: injected, path: 'author.paper', top: 'all', method: 'push', out: result });
      return (await evaluate({ result, truth: injected })).find(({ measure }) => measure === 'ROC-AUC');
    };
    expect((await auc('paper')).value).toBeGreaterThanOrEqual(0.98);
    const matched = await auc('matched');
    expect(Math.abs(matched.degree_baseline - 0.5)).toBeLessThan(0.1);
    expect(matched.value).toBeGreaterThan(matched.degree_baseline);
  });

  it('injects along a longer path, which then still applies', async () => {
    const out = join(folder, 'longer');
    await inject({ network, path: 'venue.paper.author', count: 5, out });
    const rows = await anomalies({ network: out, path: 'venue.paper.author', columns: ['injected-1', 'injected-5'] });
    expect(rows.map(({ degree }) => degree)).toEqual([2, 2]);
  });
});
