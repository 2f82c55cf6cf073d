import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ingest } from '../../src/index.js';
import { readCsv, scratchFolders } from '../support/files.js';

const scratch = scratchFolders();

it('keeps the account and the bad records in the network', async () => {
  const folder = scratch({ 'papers.txt': '#*A\n#@X\n#index1\n\n#*B\n#@Y\n#tsoon\n#index2\n' });
  await ingest({ inputs: [join(folder, 'papers.txt')], skipBad: true, out: join(folder, 'net') });
  expect(JSON.parse(readFileSync(join(folder, 'net/manifest.json'), 'utf8')).account).toMatchObject({
    read: 2,
    kept: 1,
    leftOut: { bad: 1 },
  });
  expect(readCsv(join(folder, 'net/bad-records.csv'))).toEqual([
    { file: join(folder, 'papers.txt'), line: '7', cause: '"soon" is not a year' },
  ]);
});
