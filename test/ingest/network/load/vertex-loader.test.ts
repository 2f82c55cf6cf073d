import { join } from 'node:path';
import { expect, it } from 'vitest';
import { silentReporter } from '../../../../src/common/reporter.js';
import { readNetwork } from '../../../../src/ingest/read-network.js';
import { scratchFolders } from '../../../support/files.js';
import { plainNetwork } from '../../../support/networks.js';

const scratch = scratchFolders();

async function read(table, options) {
  const folder = scratch({ 'edges.csv': 'shop,ware\n1,x\n2,x\n', 'shops.csv': table });
  const warnings = [];
  const given = { edge: ['shop', 'ware'], vertices: [`shop=${join(folder, 'shops.csv')}`], ...options };
  const { network } = await readNetwork([join(folder, 'edges.csv')], given, {
    ...silentReporter,
    warn: (text) => warnings.push(text),
  });
  const kinds = Object.fromEntries(network.schema.types[0].attributes.map(({ name, kind }) => [name, kind]));
  return { shops: plainNetwork(network).shop, kinds, warnings };
}

it('gives each attribute its type', async () => {
  const { shops, kinds } = await read(
    'id,size,since,open,zip,version\n1,#DIV/0!,02/03/2021,TRUE,007,1.2.10\n2,9.5,25/12/2020,n/a,10,1.3.11\n',
  );
  expect(kinds).toEqual({ size: 'number', since: 'date', open: 'boolean', zip: 'text', version: 'text' });
  expect(shops[0]).toEqual({
    key: '1',
    name: '1',
    size: NaN,
    since: Date.UTC(2021, 2, 2),
    open: 1,
    zip: '007',
    version: '1.2.10',
  });
});

it('keeps as text, and says so, dates that read two ways and numbers with one slip', async () => {
  const rows = Array.from({ length: 12 }, (_, i) => `${i + 1},01/02/2024,${i === 4 ? '1o' : i}\n`).join('');
  const { kinds, warnings } = await read(`id,since,size\n${rows}`);
  expect(kinds).toEqual({ since: 'text', size: 'text' });
  expect(warnings).toEqual([
    expect.stringContaining('--date-order'),
    expect.stringContaining('line 6: "1o" is not a number'),
  ]);
  expect((await read(`id,since,size\n${rows}`, { dateOrder: 'mdy' })).shops[0].since).toBe(Date.UTC(2024, 0, 2));
});

it.each([
  ['row numbers from pandas', ',id,name\n0,1,Quay\n1,2,Mill\n'],
  ['row numbers from R', '"","shop_id","name"\n"1",2,"Mill"\n"2",1,"Quay"\n'],
  ['an unnamed index that is the key', ',name\n1,Quay\n2,Mill\n'],
  ['keys that became floats', 'id,name\n1.0,Quay\n2.0,Mill\n'],
  ['a header in a comment', '# id,name\n1,Quay\n2,Mill\n'],
  ['no header', '1,Quay\n2,Mill\n'],
  ['a key that appears late in JSON', `${'{"id":1,"name":"Quay"}\n'.repeat(4000)}{"id":2,"name":"Mill","late":null}\n`],
])('finds the keys and names with %s', async (_, table) => {
  expect((await read(table)).shops).toMatchObject([
    { key: '1', name: 'Quay' },
    { key: '2', name: 'Mill' },
  ]);
});

it('names people by first and last name, and not by their title', async () => {
  const { shops } = await read('id,LastName,FirstName,title\n1,Last,First,Buyer\n2,Only,,Clerk\n');
  expect(shops).toMatchObject([
    { name: 'First Last', title: 'Buyer' },
    { name: 'Only', title: 'Clerk' },
  ]);
});

it('gives both lines of a key with two rows that differ', async () => {
  await expect(read('id,size\n1,5\n1,5\n2,6\n1,7\n', { blockBytes: 8, threads: 1 })).rejects.toThrow(
    'line 5: the key "1" stands on line 2 too',
  );
});
