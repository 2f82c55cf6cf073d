import { readdirSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { commandIn } from '../../support/command.js';
import { scratchFolders, writeFiles } from '../../support/files.js';
import { arnetminerText } from '../../support/networks.js';

const scratch = scratchFolders();
const QUESTION = 'FIND OUTLIERS FROM author JUDGED BY author.paper.venue TOP 2;\n';
const written = (name, venue, count) => Array(count).fill({ authors: [name], venue });
// Alone in a venue, a candidate scores 1. Two with a and b papers in one venue score (a + b) / a and (a + b) / b.
const MONDAY = [
  ...written('Ann', 'A', 3),
  ...written('Bo', 'A', 1),
  ...written('Cy', 'B', 2),
  ...written('Di', 'B', 1),
];
const TUESDAY = [...written('Ed', 'C', 1), ...MONDAY];

it('gives the right changes night after night, alerts, and keeps the last folders', async () => {
  const folder = scratch({ 'data/dumps/papers.txt': arnetminerText(MONDAY), 'saved.txt': QUESTION });
  const oddpath = commandIn(folder);
  const results = join(folder, 'artifacts/results');
  const night = async (date) => {
    const settings = [`today=${date}`, 'queries=saved.txt', 'alert=true', 'keep=2'].flatMap((setting) => [
      '--set',
      setting,
    ]);
    const { code, stdout } = await oddpath.run('run', 'nightly', '--format', 'json', ...settings);
    return [code, JSON.parse(stdout).map((row) => [row.change, row.key, row.earlier_rank, row.rank])];
  };
  expect(await night('2024-05-06')).toEqual([
    0,
    [
      ['new', 'Ann', null, 1],
      ['new', 'Cy', null, 2],
    ],
  ]);

  writeFiles(folder, { 'data/dumps/papers.txt': arnetminerText(TUESDAY) });
  const tuesday = [
    3,
    [
      ['new', 'Ed', null, 1],
      ['gone', 'Cy', 2, null],
      ['moved', 'Ann', 1, 2],
    ],
  ];
  expect(await night('2024-05-07')).toEqual(tuesday);
  expect(
    (await oddpath.built.run('diff', join(results, '2024-05-06'), join(results, 'latest'), '--fail-on-new')).code,
  ).toBe(3);

  // As after a crash between filing the result and recording that.
  await oddpath.ok('clean', 'nightly', 'changes');
  expect(await night('2024-05-07')).toEqual(tuesday);

  expect(await night('2024-05-08')).toEqual([0, []]);
  expect(readdirSync(results).filter((name) => !name.startsWith('.'))).toEqual(['2024-05-07', '2024-05-08', 'latest']);
  expect(readlinkSync(join(results, 'latest'))).toBe('2024-05-08');
});
