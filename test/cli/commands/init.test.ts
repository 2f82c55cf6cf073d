import { readFileSync, realpathSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { commandIn } from '../../support/command.js';
import { scratchFolders } from '../../support/files.js';

const scratch = scratchFolders();

it('writes a starter pipeline that runs, and replaces no file', async () => {
  const folder = scratch({ 'mine.yaml': 'keep' });
  const oddpath = commandIn(folder);
  await oddpath.ok('init');
  expect(await oddpath.rows('run', 'pipeline.yaml', 'score')).toHaveLength(5);
  expect(await oddpath.refused('init', 'mine.yaml')).toMatch(/Will not replace mine.yaml/);
  expect(readFileSync(join(folder, 'mine.yaml'), 'utf8')).toBe('keep');
});

it('writes a pipeline that files each result by date, and can raise an alert', async () => {
  const folder = scratch();
  const oddpath = commandIn(folder);
  await oddpath.ok('init');
  await oddpath.ok('run', 'pipeline.yaml', 'changes');
  const results = join(folder, 'artifacts/results');
  renameSync(realpathSync(join(results, 'latest')), join(results, '2020-01-01'));
  const question = 'question=FIND OUTLIERS FROM venue JUDGED BY venue.paper.author TOP 6';
  expect((await oddpath.run('run', 'pipeline.yaml', 'changes', '--set', 'alert=true', '--set', question)).code).toBe(3);
});
