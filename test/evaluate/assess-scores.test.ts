import { beforeAll, expect, it } from 'vitest';
import { commandIn } from '../support/command.js';
import { scratchFolders, writeFiles } from '../support/files.js';

const scratch = scratchFolders();
let folder = '';
let oddpath = commandIn(folder);

// By VOLUME, shop x ranks a, b, c and shop y ranks c, d, e. By degree, c comes first in both.
beforeAll(async () => {
  folder = scratch({ 'sales.csv': 'customer,shop,amount\na,x,900\nb,x,80\nc,x,5\nc,y,5\nd,y,3\ne,y,1\n' });
  oddpath = commandIn(folder);
  await oddpath.ok('ingest', 'sales.csv', '--edge', 'customer,shop', '--weight', 'amount', '--out', 'net');
  const ask = (set) => `FIND OUTLIERS FROM ${set} JUDGED BY customer.shop USING VOLUME TOP ALL;`;
  const texts = {
    'groups.parquet': `FOR EACH shop AS g ${ask('g.customer')}`,
    'statements.csv': ask('shop{"x"}.customer') + ask('shop{"y"}.customer'),
    'all.parquet': ask('customer'),
  };
  for (const [out, text] of Object.entries(texts)) await oddpath.ok('query', `${folder}/net`, text, '--out', out);
});

function evaluation(result, truth) {
  writeFiles(folder, { 'truth.csv': truth });
  return ['evaluate', result, '--truth', 'truth.csv'];
}

async function aucOf(result, truth, ...more) {
  const rows = await oddpath.rows(...evaluation(result, truth), ...more);
  const { value, degree_baseline } = rows.find(({ measure }) => measure === 'ROC-AUC');
  return [value, degree_baseline];
}

const BY_GROUP = 'group,key,outlier\nx,a,1\nx,b,0\nx,c,0\ny,c,1\ny,d,0\ny,e,0\n';

it('measures each group by its own labels, beside degree', async () => {
  expect(await aucOf('groups.parquet', BY_GROUP)).toEqual([1, (0.25 + 1) / 2]);
  expect(await aucOf('groups.parquet', 'group,key\nx,b\ny,c\n')).toEqual([0.75, (0.25 + 1) / 2]);
});

it('measures each statement alone, and takes the network of a CSV result from --network', async () => {
  expect(await aucOf('statements.csv', 'a\nd\n')).toEqual([0.75, null]);
  expect(await aucOf('statements.csv', 'a\nd\n', '--network', 'net')).toEqual([0.75, 0.25]);
  expect(await aucOf('statements.csv', BY_GROUP.replaceAll('x,', '1,').replaceAll('\ny,', '\n2,'))).toEqual([1, null]);
});

it('leaves out what a truth of 0s and 1s does not label', async () => {
  expect((await aucOf('all.parquet', 'key,outlier\nb,1\nc,0\n'))[0]).toBe(1);
  expect((await aucOf('all.parquet', 'key,outlier\nb,1\n'))[0]).toBe(0.75);
});

it('asks where the groups cannot be matched', async () => {
  expect(await oddpath.refused(...evaluation('all.parquet', BY_GROUP))).toMatch(
    /"c" is an outlier in one group.*FOR EACH/s,
  );
  expect(await oddpath.refused(...evaluation('groups.parquet', 'group,key\nz,a\n'))).toMatch(/No group of the result/);
});
