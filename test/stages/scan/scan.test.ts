import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { describe, expect, it } from 'vitest';
import { createNetwork, scan } from '../../../src/index.js';
import { commandIn } from '../../support/command.js';
import { scratchFolders } from '../../support/files.js';
import { arnetminerText } from '../../support/networks.js';
import { csvOf, ordersWithHeavyBuyer, plainOrders } from '../../support/orders.js';

const HOSTILE = `</pre><img src=x onerror=alert(1)>&"it's $(id)\u001b[2J\nFaults of the data`;
const ODD_FILE = "it's $HOME.csv";
const scratch = scratchFolders();
const folder = scratch({
  'plain/orders.csv': csvOf(plainOrders()),
  'heavy/orders.csv': csvOf(ordersWithHeavyBuyer('whale')),
  'hostile/orders.csv': csvOf(ordersWithHeavyBuyer(HOSTILE)),
  'few/orders.csv': `${csvOf(plainOrders())}${'c1,p1,s1,never\n'.repeat(3)}`,
  'many/orders.csv': `${csvOf(plainOrders())}${'c1,p1,s1,never\n'.repeat(40)}`,
  [ODD_FILE]: csvOf(ordersWithHeavyBuyer('whale')),
  'casts.txt': Array.from({ length: 40 }, (_, film) =>
    [`Film ${film}`, ...Array.from({ length: 1 + (film % 8) }, (_, actor) => `Actor, No. ${actor}`)].join('/'),
  ).join('\n'),
  'prices.csv': 'price,weight\n1.5,2.25\n2.5,3.75\n3.5,1.25\n',
  'dump/papers.txt': arnetminerText([{ authors: ['A', 'B'], venue: 'KDD' }]),
  'dump/notes.csv': 'user,host\na,b\n',
  'nightly.yaml': `stages:
  scan: { run: scan, inputs: heavy }
  page: { run: report, inputs: "\${scan}" }
`,
});
const oddpath = commandIn(folder);
const read = (name) => readFileSync(join(folder, name), 'utf8');
const WHALE = { kind: 'volume', type: 'customer', name: 'whale', key: 'whale', members: null };

describe('reading', () => {
  it('keeps the network that ingest would write, and finds the same in it', async () => {
    const rows = await oddpath.rows('scan', 'heavy', '--keep', 'kept');
    expect(rows).toContainEqual(expect.objectContaining(WHALE));
    await oddpath.ok('ingest', 'heavy', '--schema', 'auto', '--out', 'ingested');
    const manifest = (name) => ({ ...JSON.parse(read(`${name}/manifest.json`)), created: '' });
    expect(manifest('kept')).toEqual(manifest('ingested'));
    expect(await scan({ inputs: [join(folder, 'kept')] })).toEqual(rows);
    expect(await oddpath.refused('scan', 'kept', '--edge', 'a,b')).toMatch(/--edge is for files/);
    expect(await oddpath.refused('scan', 'kept', 'heavy')).toMatch(/Scan it alone/);
  });

  it('takes a network in memory', async () => {
    const edges = ordersWithHeavyBuyer('whale').map(({ customer, product }) => ({ source: customer, target: product }));
    const inputs = createNetwork({ relations: [{ from: 'customer', to: 'product', edges }] });
    expect(await scan({ inputs })).toContainEqual(expect.objectContaining(WHALE));
  });

  it('reads a dump as ingest does, whatever tables stand beside it', async () => {
    expect((await oddpath.ok('scan', 'dump')).stderr).toMatch(/Not read: notes.csv.*2 author/s);
  });

  it('reads lines of many lengths as adjacency lists, and says so', async () => {
    const { stdout, stderr } = await oddpath.ok('scan', 'casts.txt');
    expect(stderr).toMatch(/read as adjacency lists.*8 item, 40 list/s);
    expect(stdout).toContain('--types list,item --separator /');
  });

  it('passes over a few bad rows, and stops at many', async () => {
    const { stdout } = await oddpath.ok('scan', 'few');
    expect(stdout).toMatch(/3 of 1,203 records are bad.*line 1202.*--schema auto --skip-bad/s);
    expect(await oddpath.refused('scan', 'many', '--keep', 'none')).toMatch(/40 of 1,240 records are bad.*2%/);
    expect(existsSync(join(folder, 'none'))).toBe(false);
    expect((await oddpath.ok('scan', 'many', '--skip-bad', '--format', 'csv')).stderr).toMatch(/warning: 40 of/);
  });

  it('says what a table with nothing to link needs, and which endings it writes', async () => {
    expect(await oddpath.refused('scan', 'prices.csv')).toMatch(/nothing to link.*needs two columns/);
    expect(await oddpath.refused('scan', 'heavy', '--out', 'scan.pdf')).toMatch(/\.html, \.parquet/);
  });
});

describe('for the eye', () => {
  it('says that nothing stands out, and what was asked', async () => {
    expect((await oddpath.ok('scan', 'plain')).stdout).toMatch(/^Nothing stands out.*customer\.order/s);
  });

  it('ends with commands that a shell reads as they are meant, and that work', async () => {
    const { stdout } = await oddpath.ok('scan', ODD_FILE, '--edge', 'customer,product', '--drop-names=-1');
    const outputs = [];
    for (const command of stdout.match(/(?<=^ {2}oddpath ).*/gm)) {
      const words = execFileSync('/bin/sh', ['-c', `printf '%s\\n' ${command}`], { encoding: 'utf8' });
      outputs.push((await oddpath.ok(...words.trimEnd().split('\n'))).stdout);
    }
    expect(outputs).toEqual(['', expect.stringContaining('whale'), '']);
    expect(read('scan.html')).toContain('customer whale');
    expect((await oddpath.ok('scan', 'plain')).stdout).toContain('--out net-2');
  });

  it("leaves users' text as text on the terminal, in the page and in its charts", async () => {
    const { stdout } = await oddpath.ok('scan', 'hostile', '--out', 'hostile.parquet', '--format', 'table');
    expect(stdout).toContain('\\u001b[2J\\nFaults');
    expect(stdout).not.toMatch(/[^\P{Cc}\n]|^Faults/mu);
    await oddpath.ok('report', 'hostile.parquet', '--out', 'hostile.html');
    expect(read('hostile.html')).toContain('&lt;/pre&gt;&lt;img');
    expect(read('hostile.html')).not.toContain('<img');
    const charts = readdirSync(join(folder, 'hostile.charts')).filter((name) => name.endsWith('.svg'));
    expect(charts.length).toBeGreaterThan(1);
    for (const name of charts) new SaxesParser().write(read(`hostile.charts/${name}`)).close();
  });

  it('writes the same page as a report in a pipeline', async () => {
    await oddpath.ok('scan', 'heavy', '--out', 'direct.html');
    await oddpath.ok('run', 'nightly.yaml');
    const findings = (name) => read(name).split('What to run next')[0];
    expect(findings('direct.html')).toMatch(/How it was read.*customer whale.*<svg.*What was asked/s);
    expect(findings('artifacts/nightly/page/report.html')).toBe(findings('direct.html'));
  });
});

describe('from night to night', () => {
  it.each(['parquet', 'csv', 'json'])('reports only what is new, from an empty result on, in %s', async (format) => {
    const night = async (input, date) => {
      await oddpath.ok('scan', input, '--out', `night.${format}`);
      return oddpath.rows('archive', `night.${format}`, '--into', format, '--date', date);
    };
    expect(await night('plain', '2025-01-01')).toEqual([]);
    expect(await night('heavy', '2025-01-02')).toContainEqual(
      expect.objectContaining({ ...WHALE, change: 'new', reason: expect.stringContaining('600') }),
    );
    expect(await oddpath.rows('diff', `${format}/2025-01-02`, `night.${format}`)).toEqual([]);
  });

  it('knows a ring that has lost its first member, and a finding by its kind and type', async () => {
    const row = (kind, type, ...keys) => {
      const members = keys.length > 1 ? JSON.stringify(keys) : null;
      return { kind, type, name: keys[0], key: keys[0], reason: 'r', statement: 's', score: 1, members };
    };
    const { rows, refused } = commandIn(
      scratch({
        'a.csv': csvOf([row('lockstep', 'user', 'a', 'b', 'c', 'd'), row('volume', 'user', '7')]),
        'b.json': JSON.stringify([
          row('lockstep', 'user', 'b', 'c', 'd', 'e'),
          row('lockstep', 'user', 'w', 'x', 'y', 'd'),
          row('volume', 'host', '7'),
          row('unlike', 'user', '7'),
        ]),
        'query.csv': 'query,rank,name,key,score\n1,1,a,a,1\n',
      }),
    );
    expect((await rows('diff', 'a.csv', 'b.json')).map(({ change, kind, key }) => `${change} ${kind} ${key}`)).toEqual([
      'new lockstep w',
      'new volume 7',
      'new unlike 7',
      'gone volume 7',
    ]);
    expect(await refused('diff', 'query.csv', 'b.json')).toMatch(/query.csv is no result of a scan/);
  });
});
