import { readFileSync } from 'node:fs';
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
