import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { silentReporter } from '../../src/common/reporter.js';
import { readTruth } from '../../src/ingest/read-truth.js';
import { scratchFolders } from '../support/files.js';

const scratch = scratchFolders();
const read = (content) => readTruth(join(scratch({ truth: content }), 'truth'), silentReporter);

it.each([
  'b\n',
  'name,field\nb,x\n',
  'a;0\nb;1\n',
  'a 0\nb 1\n',
  'key,cluster,outlier\na,1,0\nb,,1\n',
  'account,is_fraud\na,0\nb,1\n',
  'user,age,Label\na,1,False\nb,0,True\n',
  'shop,suspect\na,no\nb,yes\n',
  ',id,anomaly\n0,a,0.0\n1,b,1.0\n',
  '{"id":"a","spam":false}\n{"id":"b","spam":true}\n',
])('reads the truth %j', async (text) => {
  expect([...(await read(text)).outliers]).toEqual(['b']);
});

it('unpacks it, and keeps names with blanks whole', async () => {
  expect([...(await read(gzipSync('blue fin\ngrey seal\n'))).outliers]).toEqual(['blue fin', 'grey seal']);
});

it.each([
  ['id,active,flagged\na,0,1\nb,1,0\n', 'active or flagged'],
  ['id,label\na,-1\nb,1\n', 'column label'],
])('asks which rows of %j are outliers', async (text, named) => {
  await expect(read(text)).rejects.toThrow(named);
});
