import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { commandIn } from '../../support/command.js';
import { scratchFolders } from '../../support/files.js';
import { papers, statements } from '../../support/pipelines.js';

const folder = scratchFolders()({
  'papers.txt': papers(2000),
  'other.txt': papers(2001),
  'queries.txt': statements(40),
});
const oddpath = commandIn(folder);
const QUERY = ['query', 'net', '--file', 'queries.txt'];
const shard = (words, part, out) => oddpath.ok(...words, '--shard', part, '--out', out);

beforeAll(async () => {
  await oddpath.ok('ingest', 'papers.txt', '--out', 'net');
  await Promise.all([
    shard(QUERY, '1/2', 'a.csv'),
    shard(QUERY, '2/2', 'b.csv'),
    shard(QUERY, '2/3', 'thirds.csv'),
    shard([...QUERY, '--explain'], '2/2', 'explained.csv'),
    oddpath.ok(...QUERY, '--out', 'rows.csv'),
  ]);
  writeFileSync(join(folder, 'cut.csv'), readFileSync(join(folder, 'b.csv')).subarray(0, -40));
});

it.each([
  [[...QUERY, '--explain'], 0, 'parquet'],
  [['neighbors', 'net', '--path', 'author.paper', '--of', 'A1', 'A2'], 1, 'jsonl'],
  [['anomalies', 'net', '--path', 'author.paper', '--top', 'all', '--method', 'push'], 1, 'parquet'],
])('merges the shards of %j into the rows of one run', async (words, first, format) => {
  const files = [2, 0, 1].map((i) => [`${first + i}/3`, `${words[0]}-${i}.${format}`]);
  await Promise.all(files.map(([part, out]) => shard(words, part, out)));
  const rows = await oddpath.rows(...words);
  expect(rows.length).toBeGreaterThan(10);
  expect(await oddpath.rows('merge', ...files.map(([, out]) => out))).toEqual(rows);
});

it.each([
  [['merge', 'a.csv'], /1 shard is missing: 2\/2/],
  [['merge', 'a.csv', 'b.csv', 'a.csv'], /1\/2 is repeated/],
  [['merge', 'a.csv', 'thirds.csv'], /do not match: one is of 2 shards/],
  [['merge', 'a.csv', 'explained.csv'], /their options differ/],
  [['merge', 'a.csv', 'rows.csv'], /rows.csv is no shard/],
  [['merge', 'a.csv', 'cut.csv'], /cut.csv is cut short/],
  [[...QUERY, '--shard', '3/2', '--out', 'x.csv'], /write I\/N/],
  [[...QUERY, '--shard', '1/2'], /needs --out/],
])('refuses %j', async (words, message) => {
  expect(await oddpath.refused(...words)).toMatch(message);
});

it('refuses shards of a network that has since been replaced', async () => {
  await oddpath.ok('ingest', 'other.txt', '--out', 'net');
  expect(await oddpath.refused('merge', 'a.csv', 'b.csv')).toMatch(/holds another network/);
  await shard(QUERY, '2/2', 'later.csv');
  expect(await oddpath.refused('merge', 'a.csv', 'later.csv')).toMatch(/their "network" differs/);
});
