import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { buildIndex, openNetwork, query, workload } from '../../../src/index.js';
import { scratchFolders } from '../../support/files.js';
import { generatedBibliography } from '../../support/shared-networks.js';

const folder = scratchFolders()();
const [network, index] = [await generatedBibliography(), join(folder, 'index')];

beforeAll(() => buildIndex({ network, full: true, budget: '30MB', out: index }));

// 600 queries are enough for packed rows, partly loaded indexes and shared plans all to be used.
it.each(['q1', 'q2', 'q3'])('gives the same rows for %s by every route', async (template) => {
  const file = join(folder, `${template}.txt`);
  await workload({ network, template, count: 600, out: file });
  const baseline = await query({ network, file, threads: 1 });
  expect(new Set(baseline.map((row) => row.query)).size).toBe(600);
  expect(await query({ network, file, index, threads: 2 })).toEqual(baseline);

  // A comment between them makes each statement be parsed and planned by itself.
  const text = readFileSync(file, 'utf8').replaceAll('\n', ' -- apart\n');
  expect(await query({ network, text, index, threads: 1 })).toEqual(baseline);

  const selective = join(folder, `selective-${template}`);
  await buildIndex({ network, selective: true, template, threshold: 0.01, out: selective });
  expect(await query({ network, file, index: selective, threads: 1 })).toEqual(baseline);
});

it('answers a second question from an index that the first loaded only in part', async () => {
  const file = join(folder, 'few.txt');
  await workload({ network, template: 'q1', count: 3, out: file });
  const open = await openNetwork(network, { index });
  for (const text of readFileSync(file, 'utf8').trim().split('\n'))
    expect(await open.query(text)).toEqual(await query({ network, text }));
  await open.close();
});
