import { expect, it } from 'vitest';
import { commandIn } from '../../support/command.js';
import { scratchFolders } from '../../support/files.js';
import { SMALL_BIBLIOGRAPHY } from '../../support/networks.js';

const scratch = scratchFolders();
const QUESTION = 'FIND OUTLIERS FROM author JUDGED BY author.paper.venue TOP 2;\n';

it('recognizes a statement that another has pushed down', async () => {
  const oddpath = commandIn(scratch({ 'papers.txt': SMALL_BIBLIOGRAPHY }));
  await oddpath.ok('ingest', 'papers.txt', '--out', 'net');
  await oddpath.ok('query', 'net', QUESTION, '--out', 'a.parquet');
  await oddpath.ok(
    'query',
    'net',
    `FIND OUTLIERS FROM author{"Bo"} JUDGED BY author.paper;${QUESTION}`,
    '--out',
    'b.parquet',
  );
  expect(await oddpath.rows('diff', 'a.parquet', 'b.parquet')).toMatchObject([{ change: 'new', query: 1, key: 'Bo' }]);
  await oddpath.ok('info', 'net', '--out', 'c.csv');
  expect(await oddpath.refused('diff', 'a.parquet', 'c.csv')).toMatch(/c.csv has no columns "key" and "score"/);
});
