import { expect, it } from 'vitest';
import { commandIn } from '../../support/command.js';
import { scratchFolders } from '../../support/files.js';

const scratch = scratchFolders();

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
