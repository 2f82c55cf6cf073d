// Networks that are built once for the whole run. Tests only read them, and write to their own scratch folders.
import { existsSync, mkdtempSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';
import { generate, ingest } from '../../src/index.js';
import { reference } from './files.js';

/** The folder that `fill` has filled, in this test file or in an earlier one. */
export async function sharedFolder(name, fill) {
  const folder = join(inject('runFolder'), name);
  if (existsSync(folder)) return folder;
  const draft = mkdtempSync(`${folder}-`);
  await fill(draft);
  try {
    renameSync(draft, folder);
  } catch (error) {
    // Another worker may have finished the same folder first.
    if (!existsSync(folder)) throw error;
  }
  return folder;
}

/** The path of the four-area network, with its conferences as `venue`. For tests that `needs('reference')`. */
export async function fourArea() {
  const fill = (folder) =>
    ingest({ inputs: [reference('data/four-area')], rename: ['conf=venue'], out: join(folder, 'net') });
  return join(await sharedFolder('four-area', fill), 'net');
}

/** The path of a generated bibliography's network. A scale of 0.001 gives 2,244 papers. */
export async function generatedBibliography(scale = 0.001) {
  const fill = async (folder) => {
    await generate({ kind: 'bibliography', scale, out: join(folder, 'papers.txt') });
    await ingest({ inputs: [join(folder, 'papers.txt')], out: join(folder, 'net') });
  };
  return join(await sharedFolder(`bibliography-${scale}`, fill), 'net');
}
