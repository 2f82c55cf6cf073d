import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { commandIn } from '../../support/command.js';
import { scratchFolders } from '../../support/files.js';

const scratch = scratchFolders();
const ORDERS = { 'orders.csv': 'customer,product\nAnn,tea\nBo,\n' };

it.each([
  ['TRUE', 'FALSE'],
  ['Yes', 'No'],
  ['on', 'off'],
])('takes %s and %s in options and in its own keys', async (yes, no) => {
  const folder = scratch({
    ...ORDERS,
    'job.yaml': `stages:
  net: {run: ingest, inputs: orders.csv, edge: "customer,product", skip-bad: ${yes}, only-if-needed: ${no}}
  counts: {run: info, network: "\${net}", print: ${yes}}
  never: {run: info, network: "\${net}", when: ${no}}
`,
  });
  const oddpath = commandIn(folder);
  const { stdout, stderr } = await oddpath.ok('run', 'job.yaml');
  expect(stdout).toContain('customer-product');
  expect(stdout + stderr).not.toMatch(new RegExp(`^${yes}\\b`, 'm'));
  expect(readdirSync(join(folder, 'artifacts/job'))).not.toContain('never');
  expect((await oddpath.run('run', 'job.yaml', '--set', `net.skip-bad=${no}`)).stderr).toContain('line 3');
});

it('takes them after a flag, and refuses other words there', async () => {
  const oddpath = commandIn(scratch(ORDERS));
  const words = ['ingest', 'orders.csv', '--edge', 'customer,product', '--out', 'net'];
  await oddpath.ok(...words, '--skip-bad=TRUE');
  expect(await oddpath.refused(...words, '--skip-bad=No')).toContain('line 3');
  expect(await oddpath.refused(...words, '--skip-bad=maybe')).toContain('give true or false');
});
