import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { SaxesParser } from 'saxes';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { anomalies, communities, focus, generate, ingest, neighbors, query, report } from '../../src/index.js';
import { publishResult } from '../../src/store/results/result-file.js';
import { commandIn } from '../support/command.js';
import { scratchFolders } from '../support/files.js';
import { findProgram, needs } from '../support/needs.js';
import { arnetminerText } from '../support/networks.js';

const HOSTILE = '</script><img src=x onerror=alert(1)>&"';
const PAPERS = arnetminerText([
  ...Array(6).fill({ authors: [HOSTILE], venue: '<svg onload=alert(2)>\u0001' }),
  { authors: [HOSTILE, 'Ann'], venue: 'KDD', title: '<b>Bold</b>' },
  ...['Bo', 'Cy', 'Di', 'Ed', 'Flo'].flatMap((name, i) =>
    Array(i + 1).fill({ authors: ['Ann', name], venue: i < 4 ? 'KDD' : 'VLDB' }),
  ),
]);
const folder = scratchFolders()({ 'data/dumps/papers.txt': PAPERS });
const at = (name) => join(folder, name);
const KINDS = ['outliers', 'motifs', 'neighbors', 'anomalies', 'windows', 'clusters', 'empty'];

beforeAll(async () => {
  const network = at('net');
  await ingest({ inputs: [at('data/dumps')], out: network });
  await query({
    network,
    text: 'FIND OUTLIERS FROM author JUDGED BY author.paper.venue',
    explain: true,
    out: at('outliers.parquet'),
  });
  await query({
    network,
    text: 'FIND OUTLIER MOTIFS (a:author)-(p:paper) FROM {"Ann", KEY "7"} VIA author.paper JUDGED BY author.paper.venue',
    out: at('motifs.parquet'),
  });
  await query({
    network,
    text: 'FIND OUTLIERS FROM author WHERE author.name = "" JUDGED BY author.paper',
    out: at('empty.parquet'),
  });
  await neighbors({ network, path: 'author.paper', of: [HOSTILE], out: at('neighbors.parquet') });
  await anomalies({ network, path: 'author.paper', out: at('anomalies.parquet') });
  for (const [kind, scale] of [
    ['stream', 0.02],
    ['planted', 1],
  ]) {
    await generate({ kind, scale, out: at(`${kind}.txt`) });
    await ingest({ inputs: [at(`${kind}.txt`)], out: at(kind) });
  }
  await communities({ network: at('stream'), out: at('windows.parquet') });
  await focus({
    network: at('planted'),
    weights: ['a1=1', 'a2=1', 'a3=1', 'a4=1', 'a5=1'],
    out: at('clusters.parquet'),
  });
  for (const kind of KINDS) await report({ inputs: [at(`${kind}.parquet`)], out: at(`${kind}.html`) });
  const oddpath = commandIn(folder);
  await oddpath.ok('run', 'nightly');
  await oddpath.ok('report', 'artifacts/nightly', '--out', 'run.html');
});

it.each([
  [
    'outliers',
    /FIND OUTLIERS FROM author.*data\/dumps.*86% in &lt;svg onload=alert\(2\)&gt;.*, against \d+% of the reference set/s,
    2,
  ],
  ['motifs', /Outlier motifs.*--explain/s, 2],
  ['anomalies', /whose walks spend/, 2],
  ['windows', /Communities over time.*in no community; at most/s, 3],
  ['clusters', /against .* in the cluster/, 3],
  ['empty', /This result is empty/, 0],
  ['run', /What changed.*\d+ new, 0 gone.*Stage timings/s, 3],
])('writes the page for %s, and its charts as well-formed SVG', (kind, content, charts) => {
  expect(readFileSync(at(`${kind}.html`), 'utf8')).toMatch(content);
  const files = readdirSync(at(`${kind}.charts`)).filter((name) => name.endsWith('.svg'));
  expect(files).toHaveLength(charts);
  for (const name of files) {
    const parser = new SaxesParser({ xmlns: true });
    parser.on('opentag', (tag) =>
      expect([tag.uri, 'onload' in tag.attributes, tag.name === 'img']).toEqual([
        'http://www.w3.org/2000/svg',
        false,
        false,
      ]),
    );
    parser.write(readFileSync(at(`${kind}.charts/${name}`), 'utf8')).close();
  }
});

it('stays small for a large result', async () => {
  const numbers = Array.from({ length: 200_000 }, (_, row) => row + 1);
  const column = (name, type, values) => ({ name, type, values });
  const columns = [
    column(
      'query',
      'integer',
      numbers.map(() => 1),
    ),
    column('rank', 'integer', numbers),
    column('name', 'text', numbers.map(String)),
    column('score', 'number', numbers),
  ];
  await publishResult(at('large.parquet'), { columns }, { command: 'query', parameters: {}, sources: {} });
  await report({ inputs: [at('large.parquet')], out: at('large.html') });
  expect(statSync(at('large.html')).size).toBeLessThan(200_000);
  expect(readFileSync(at('large.html'), 'utf8')).toContain('1,000 of 200,000 rows');
});

describe('in Chromium', needs('chromium'), () => {
  const opened = {};
  beforeAll(async () => {
    opened.browser = await chromium.launch({ executablePath: findProgram('chromium') });
  });
  afterAll(() => opened.browser?.close());

  async function open(name) {
    const page = await opened.browser.newPage({ viewport: { width: 380, height: 800 } });
    const url = pathToFileURL(at(name)).href;
    const troubles = [];
    page.on('console', (message) => troubles.push(message.text()));
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('dialog', (dialog) => troubles.push(dialog.message()));
    page.on('request', (request) => request.url() !== url && troubles.push(request.url()));
    await page.goto(url);
    return { page, troubles };
  }

  it.each([...KINDS, 'run'])('%s opens with no error and no request, and fits a narrow window', async (kind) => {
    const { page, troubles } = await open(`${kind}.html`);
    expect(
      await page.evaluate(() => [
        document.documentElement.scrollWidth,
        document.images.length,
        document.scripts.length,
      ]),
    ).toEqual([380, 0, 1]);
    expect(troubles).toEqual([]);
  });

  it('sorts and filters a table, in which markup is text', async () => {
    const { page, troubles } = await open('outliers.html');
    const shown = (column) => page.locator(`tbody tr:visible td:nth-child(${column})`).allTextContents();
    const scores = (await shown(4)).map(Number);
    await page.getByRole('button', { name: 'score' }).dblclick();
    expect((await shown(4)).map(Number)).toEqual(scores.toSorted((a, b) => b - a));
    await page.getByRole('button', { name: 'name' }).click();
    expect((await shown(3)).slice(1)).toEqual(['Ann', 'Bo', 'Cy', 'Di', 'Ed', 'Flo']);
    await page.getByRole('searchbox').fill('ONERROR');
    expect(await shown(3)).toEqual([HOSTILE]);
    expect(troubles).toEqual([]);
  });
});
