import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { commandIn, launch } from '../../support/command.js';
import { scratchFolders } from '../../support/files.js';
import { needs } from '../../support/needs.js';

const scratch = scratchFolders();

it('writes a starter pipeline that runs, and replaces no file', async () => {
  const folder = scratch({ 'mine.yaml': 'keep' });
  const oddpath = commandIn(folder);
  await oddpath.ok('init');
  expect(await oddpath.rows('run', 'pipeline.yaml', 'score')).toHaveLength(5);
  expect(await oddpath.refused('init', 'mine.yaml')).toMatch(/Will not replace mine.yaml/);
  expect(readFileSync(join(folder, 'mine.yaml'), 'utf8')).toBe('keep');
});

it('names no draft folder in the messages of a pipeline', async () => {
  const pipeline = [
    'stages:',
    '  network: { run: ingest, inputs: orders.csv, edge: [customer, product], skip-bad: true }',
    '  score: { run: query, network: "${network}", text: FIND OUTLIERS FROM customer JUDGED BY customer.product }',
    '  page: { run: report, inputs: "${score}" }',
  ];
  const folder = scratch({
    'job.yaml': pipeline.join('\n'),
    'orders.csv': 'customer,product\nAnn,tea\nBo,tea\nDi,tea,for,two\nCy,nails\n',
  });
  const { stderr } = await commandIn(folder).ok('run', 'job.yaml');
  expect(stderr).toMatch(/bad-records\.csv.*report\.html/s);
  expect(stderr).not.toContain('draft');
});

it('completes commands, options and choices in bash', needs('bash'), async () => {
  const { stdout: script } = await commandIn(scratch()).ok('completion');
  const offered = async (...words) => {
    const ask = `COMP_WORDS=(oddpath "$@"); COMP_CWORD=$#; _oddpath; echo "\${COMPREPLY[*]}"`;
    return (await launch('bash', ['--norc', '-c', `${script}\n${ask}`, 'bash', ...words]).ended).stdout.trim();
  };
  expect(await offered('ne')).toBe('neighbors');
  expect(await offered('query', 'net', '--in')).toBe('--index');
  expect(await offered('query', 'net', '--format', 'js')).toBe('json jsonl');
  expect(await offered('generate', 'b')).toBe('bibliography');
  expect(await offered('query', '')).toBe('');
});

it.each([[[]], [['zsh']]])('registers its completion in zsh, given %j', needs('zsh'), async (words) => {
  const folder = scratch();
  const { stdout: script } = await commandIn(folder).ok('completion', ...words);
  const ask = `autoload -U compinit && compinit -u -D\n${script}\necho $_comps[oddpath]`;
  expect(await launch('zsh', ['-fc', ask], { cwd: folder }).ended).toMatchObject({
    stdout: expect.stringContaining('_oddpath'),
    stderr: '',
  });
});
