import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { commandIn } from '../support/command.js';
import { ROOT, readCsv, scratchFolders } from '../support/files.js';
import { arnetminerText, SMALL_BIBLIOGRAPHY } from '../support/networks.js';

const STATEMENT = 'FIND OUTLIERS FROM author JUDGED BY author.paper.venue';
const folder = scratchFolders()({
  'papers.txt': SMALL_BIBLIOGRAPHY,
  'hostile.txt': arnetminerText([{ authors: ['=1+1', 'A\u001b[2Jb'], venue: 'V' }]),
  'late-fault.txt': `${STATEMENT};\n${STATEMENT}s;`,
});
const oddpath = commandIn(folder);

beforeAll(() => oddpath.ok('ingest', 'papers.txt', '--out', 'net'));

it('prints the same rows in each format, and takes statements from standard input', async () => {
  const rows = await oddpath.rows('query', 'net', STATEMENT);
  expect(Object.keys(rows[0])).toEqual(['query', 'rank', 'name', 'key', 'score']);
  const lines = (await oddpath.start(['query', 'net', '--format', 'jsonl'], { input: STATEMENT }).ended).stdout;
  expect(
    lines
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual(rows);
  const csv = (await oddpath.ok('query', 'net', STATEMENT, '--format', 'csv')).stdout;
  expect(csv.split('\n')[1]).toBe(Object.values(rows[0]).join(','));
});

it('writes a timing report beside a result', async () => {
  expect((await oddpath.ok('query', 'net', STATEMENT, '--out', 'odd.parquet')).stdout).toBe('');
  const timing = JSON.parse(readFileSync(join(folder, 'odd.timing.json'), 'utf8'));
  expect(timing).toMatchObject({ queries: 1, indexBytes: 0, rows: { indexed: 0, notIndexed: 6 } });
  for (const figure of [
    timing.p50,
    timing.p99,
    timing.queriesPerSecond,
    timing.peakMemoryBytes,
    ...Object.values(timing.phases),
  ])
    expect(figure).toBeGreaterThan(0);
});

it('checks a whole file before it runs any of it', async () => {
  expect(await oddpath.built.refused('query', 'net', '--file', 'late-fault.txt', '--out', 'none.csv')).toMatch(
    /late-fault.txt, line 2.*"venues"/,
  );
  expect(existsSync(join(folder, 'none.csv'))).toBe(false);
});

it("keeps users' text inert in a terminal and in CSV", async () => {
  await oddpath.ok('ingest', 'hostile.txt', '--out', 'hostile');
  expect((await oddpath.ok('query', 'hostile', STATEMENT)).stdout).toContain('A\\u001b[2Jb');
  expect((await oddpath.ok('query', 'hostile', STATEMENT, '--format', 'csv')).stdout).toContain(",'=1+1,");
  expect((await oddpath.ok('query', 'hostile', STATEMENT, '--format', 'csv', '--raw')).stdout).toContain(',=1+1,');
});

it.each([
  [['qeury'], /Did you mean "query"/],
  [['info', 'net', '--formt', 'csv'], /Unknown option "--formt". Did you mean "--format"/],
  [['info', 'nowhere'], /nowhere is not an oddpath network/],
  [['ingest', 'nowhere.txt', '--out', 'x'], /nowhere.txt: no such file/],
  [['ingest', 'papers.txt'], /--out is missing/],
  [['query', 'net', STATEMENT, '--threads', 'many'], /--threads cannot be "many"/],
  [['query', 'net', 'FIND', 'OUTLIERS'], /one argument too many/],
  [['query', 'net', STATEMENT, '--out', 'x.xlsx'], /End it in .parquet/],
  [['index', 'net', '--out', 'x'], /Choose one of --full and --selective/],
])('refuses %j', async (words, message) => {
  expect(await oddpath.refused(...words)).toMatch(message);
});

it('finds the planted outliers in the demo', async () => {
  const rows = await oddpath.rows('run', join(ROOT, 'pipelines/demo.yaml'));
  const planted = readCsv(join(folder, 'artifacts/demo/papers/output.outliers.csv')).slice(0, 3);
  expect(
    rows
      .slice(0, 3)
      .map(({ name }) => name)
      .sort(),
  ).toEqual(planted.map(({ name }) => name).sort());
});
