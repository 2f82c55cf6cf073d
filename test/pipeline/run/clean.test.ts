import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { scratchFolders, writeFiles } from '../../support/files.js';
import { builtProject } from '../../support/pipelines.js';

const scratch = scratchFolders();

it('cleans only what it built', async () => {
  const { home, oddpath } = await builtProject(scratch);
  writeFiles(home, { 'notes.md': 'mine', 'mine/a.txt': 'mine', 'score/remarks.txt': 'mine' });
  await oddpath.ok('clean', 'job.yaml', 'ingest');
  expect(readdirSync(home)).toEqual(expect.arrayContaining(['index', 'runs']));
  await oddpath.ok('clean', 'job.yaml');
  expect(readdirSync(home).sort()).toEqual(['mine', 'notes.md', 'score']);
});
