import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { scratchFolders } from '../../../support/files.js';
import { readPlain } from '../../../support/networks.js';
import { ORDER_OPTIONS, ORDERS } from '../../../support/samples.js';

const scratch = scratchFolders();
const saved = (content) => join(scratch({ orders: content }), 'orders');
const read = async (content, options) =>
  (await readPlain(saved(content), { ...ORDER_OPTIONS, ...options }))['customer-product'];

const EDGES = [
  ['Zoë', 'Tea, green', 1.5, '2024-01-02T00:00:00.000Z', ['a', 'b']],
  ['Bo', 'Café', 1200, '2024-03-25T00:00:00.000Z', []],
  ['Bo', '007', 2, '2024-12-01T00:00:00.000Z', ['c']],
];
const GERMAN =
  'Orders 2024;;;;\r\n\r\nCustomer;PRODUCT;Amount;Date;Tags\r\nZoë;Tea, green;1,5;02.01.2024;a,b\r\n;;;;\r\nBo;Café;1.200;25.03.2024;\r\nBo;007;2;01.12.2024;c\r\n';
const OBJECTS = EDGES.map(([customer, product, amount, date, tags]) => ({ customer, product, amount, date, tags }));

it.each([
  ['clean CSV', ORDERS],
  ['a byte-order mark', `\ufeff${ORDERS}`],
  ['UTF-16', iconv.encode(ORDERS, 'utf-16')],
  ['a title, empty rows, semicolons, decimal commas and Windows-1252', iconv.encode(GERMAN, 'windows-1252')],
  ['American dates', ORDERS.replace(/2024-(\d\d)-(\d\d)/g, '$1/$2/2024')],
  ['dates in words', ORDERS.replace('2024-03-25', '25 March 2024')],
  ['no-break spaces', ORDERS.replace('Tea, green', 'Tea,\u00a0green')],
  ['JSON lines', OBJECTS.map((row) => JSON.stringify(row)).join('\n')],
  ['a JSON array', JSON.stringify(OBJECTS, null, 2)],
])('reads %s', async (_, content) => {
  expect(await read(content)).toEqual(EDGES);
});

it('reads Parquet that DuckDB wrote', async () => {
  const folder = scratch({ 'orders.json': JSON.stringify(OBJECTS) });
  const duckdb = await (await DuckDBInstance.create()).connect();
  await duckdb.run(
    `COPY (SELECT * REPLACE (date::TIMESTAMP AS date) FROM '${folder}/orders.json') TO '${folder}/orders.parquet' (COMPRESSION zstd)`,
  );
  expect((await readPlain(join(folder, 'orders.parquet'), ORDER_OPTIONS))['customer-product']).toEqual(EDGES);
});

it('takes columns by number, with or without a header', async () => {
  for (const header of ['', 'from to\n']) {
    expect(
      (await readPlain(saved(`# a graph\n${header}1 2\n2  3\n`), { edge: ['1:user', '2:user'] }))['user-user'],
    ).toEqual([
      ['1', '2'],
      ['2', '3'],
    ]);
  }
});

it('adds attributes from a table of vertices', async () => {
  const vertices = [`product=${saved('Products\nid;Name;price;code\n007;Bond;1,5;01\nCafé;;;02\nNew;Fresh;3;03\n')}`];
  expect((await readPlain(saved(ORDERS), { ...ORDER_OPTIONS, vertices })).product).toEqual([
    { key: 'Tea, green', name: 'Tea, green', price: NaN, code: '' },
    { key: 'Café', name: 'Café', price: NaN, code: '02' },
    { key: '007', name: 'Bond', price: 1.5, code: '01' },
    { key: 'New', name: 'Fresh', price: 3, code: '03' },
  ]);
});

it("asks whether numbers are a spreadsheet's days, and then reads them so", async () => {
  const serial = ORDERS.replace('2024-01-02', '45293').replace('2024-03-25', '45376').replace('2024-12-01', '45627');
  await expect(read(serial)).rejects.toThrow(/ambiguous.*--time-unit/);
  expect(await read(serial, { timeUnit: 'spreadsheet-days' })).toEqual(EDGES);
});

it('keeps a range of dates', async () => {
  expect(await read(ORDERS, { from: '2024-03', to: '2024-11-30' })).toEqual([EDGES[1].slice(0, 4)]);
});

it.each([
  [ORDERS, { weight: 'amout' }, /no column "amout". Did you mean "amount"/],
  [ORDERS, { edge: ['customer', 'produce'] }, /line 1: there is no column "produce". Did you mean "product"/],
  [ORDERS, { time: undefined, from: '2020' }, /--from and --to need years or times/],
  [
    ORDERS.replace(/2024-\d\d-\d\d/g, '01/02/2024'),
    {},
    /line 2: "01\/02\/2024" in column date is ambiguous.*--date-order/,
  ],
  [ORDERS.replace('1200', 'lots'), {}, /line 3: "lots" in column amount is not a number/],
  [ORDERS.replace('"Tea, green"', 'Tea, green'), {}, /line 2: the row has 6 cells/],
])('names the place and cause of a fault (%#)', async (content, options, message) => {
  await expect(read(content, options)).rejects.toThrow(message);
});
