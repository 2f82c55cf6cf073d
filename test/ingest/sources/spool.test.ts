import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, it, vi } from 'vitest';
import { commandIn, launch, MAIN } from '../../support/command.js';
import { scratchFolders } from '../../support/files.js';
import { needs } from '../../support/needs.js';

const scratch = scratchFolders();
const CSV = 'customer,product\nAnn,tea\nBo,tea\n';
const WORDS = ['--edge', 'customer,product', '--out', 'net'];
const INGEST = `"${process.execPath}" "${MAIN}" ingest ${WORDS.join(' ')}`;
const columnData = [
  { name: 'customer', data: ['Ann', 'Bo'] },
  { name: 'product', data: ['tea', 'tea'] },
];
const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'net/manifest.json'), 'utf8'));

it.each([
  ['packed text', gzipSync(CSV)],
  ['Parquet', Buffer.from(parquetWriteBuffer({ columnData }))],
])('reads %s from standard input, and keeps no copy', async (_, input) => {
  const folder = scratch();
  const { code, stderr } = await commandIn(folder).start(['ingest', '-', ...WORDS], { input }).ended;
  expect(code, stderr).toBe(0);
  expect(manifestIn(folder)).toMatchObject({ origin: 'standard input', contents: { relations: [{ count: 2 }] } });
  expect(readdirSync(folder)).toEqual(['net']);
});

it.each([
  [['-'], `${CSV}Cy,\n`, /standard input, line 4/],
  [['-'], '', /standard input is empty/],
  [['-', '--vertices', 'product=-'], CSV, /standard input is named twice/],
])('names standard input when it refuses %j', async (words, input, message) => {
  const folder = scratch();
  const ended = await commandIn(folder).start(['ingest', ...words, ...WORDS], { input }).ended;
  expect([ended.code, ended.stderr, readdirSync(folder)]).toEqual([2, expect.stringMatching(message), []]);
});

it('reads a named pipe and a substituted command', needs('bash'), async () => {
  const cwd = scratch({ 'a.csv': CSV });
  const script = `mkfifo pipe; cat a.csv > pipe & ${INGEST} pipe <(sed s/tea/jam/ a.csv)`;
  const { code, stderr } = await launch('bash', ['-c', script], { cwd }).ended;
  expect(code, stderr).toBe(0);
  expect(manifestIn(cwd).contents.relations[0].count).toBe(4);
});

it.for(['-', 'pipe'])('leaves nothing when it is stopped while it waits for %s', needs('linux'), async (path) => {
  const cwd = scratch();
  const { child, ended } = launch('sh', ['-c', `mkfifo pipe; exec ${INGEST} ${path}`], { cwd, input: null });
  // The pipe, the network's draft and the copy.
  await vi.waitFor(() => expect(readdirSync(cwd)).toHaveLength(3), { timeout: 30_000 });
  child.kill('SIGINT');
  expect([(await ended).code, readdirSync(cwd)]).toEqual([130, ['pipe']]);
});

it('does not wait for a terminal', needs('script'), async () => {
  const { code, stdout } = await launch('script', ['-qec', `${INGEST} -`, '/dev/null'], { cwd: scratch() }).ended;
  expect([code, stdout]).toEqual([2, expect.stringContaining('Standard input is a terminal. Pipe')]);
});

it.each(['inputs: "-"', 'inputs: a.csv, vertices: product=-'])('is refused in a pipeline with %s', async (keys) => {
  const oddpath = commandIn(scratch({ 'job.yaml': `stages:\n  net: {run: ingest, ${keys}}\n` }));
  expect(await oddpath.refused('status', 'job.yaml')).toMatch(/cannot read standard input.*Save the data/);
});
