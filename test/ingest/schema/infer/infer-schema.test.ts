import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { schema } from '../../../../src/index.js';
import { commandIn } from '../../../support/command.js';
import { generatedDatabase } from '../../../support/databases.js';
import { reference, scratchFolders } from '../../../support/files.js';
import { needs } from '../../../support/needs.js';
import { workbookOf } from '../../../support/workbook.js';

const scratch = scratchFolders();
const db = await (await DuckDBInstance.create()).connect();
const infer = (files) => schema({ inputs: [scratch(files)] });
const rows = (count, row) => Array.from({ length: count }, (_, i) => `${row(i)}\n`).join('');

/** With the doubtful ones. */
function foreignKeys(text) {
  const { tables } = parse(text.replace(/^( {6})# - /gm, '$1- '));
  const endsOf = ({ links, edges = [] }) => [...(links ?? []), ...edges.flatMap(({ between }) => between)];
  return Object.entries(tables)
    .flatMap(([name, table]) => endsOf(table).flatMap(({ column, to }) => (to ? `${name}.${column} -> ${to}` : [])))
    .sort();
}

it.each(Array.from({ length: 8 }, (_, seed) => seed + 1))(
  'finds just the foreign keys of generated database %i',
  async (seed) => {
    const { tables, references, path } = generatedDatabase(seed);
    const csv = scratch(
      Object.fromEntries(Object.entries(tables).map(([name, records]) => [`${name}.csv`, Papa.unparse(records)])),
    );
    const folder = seed % 4 === 0 ? scratch() : csv;
    for (const name of folder === csv ? [] : Object.keys(tables))
      await db.run(`COPY (FROM '${join(csv, name)}.csv') TO '${join(folder, name)}.parquet'`);
    const text = await schema({ inputs: [folder] });
    expect(foreignKeys(text)).toEqual(references);
    expect(text).not.toContain('# - {');
    const oddpath = commandIn(scratch());
    await oddpath.ok('ingest', folder, '--schema', 'auto', '--out', 'net');
    const [first] = await oddpath.rows('query', 'net', `FIND OUTLIERS FROM ${path.split('.')[0]} JUDGED BY ${path}`);
    expect(first.name).toMatch(/^[A-Z][a-z]+ [A-Z]\d+$/);
  },
);

it('makes events of a wide log, without its row numbers, measures, notes and empty columns', async () => {
  const log = `,user_id,user_name,host,land,bytes,spare,at,note\n${rows(60, (i) => `${i},${i % 9},U${i % 9},h${i % 4},${['NO', 'SE'][i % 2]},${i % 7},,2024-01-0${1 + (i % 9)},this is a note of more than six words ${i % 2}`)}`;
  expect(parse(await infer({ 'logins_2024-01.csv': log })).tables).toEqual({
    logins: {
      type: 'login',
      time: 'at',
      attributes: ['bytes', 'at', 'note'],
      links: [
        { column: 'user_id', as: 'user', name: 'user_name' },
        { column: 'host', as: 'host' },
        { column: 'land', as: 'land' },
      ],
    },
  });
});

it.each([
  ['from_account,to_account', (i) => `${i % 7},${i % 5}`, ['account', 'account']],
  ['payer,payee', (i) => `a${i % 7},a${i % 5}`, ['party', 'party']],
  ['user,item', (i) => `${i % 7},${i % 5}`, ['user', 'item']],
])('tells whether the ends %s are of one type', async (header, row, types) => {
  const { edges } = parse(await infer({ 'pays.csv': `${header}\n${rows(40, row)}` })).tables.pays;
  expect(edges[0].between.map(({ as }) => as)).toEqual(types);
  expect(edges[0].relation).toBe(types[0] === types[1] ? 'pays' : undefined);
});

it('finds keys of two columns, lists, and several links to one table', async () => {
  const text = await infer({
    'tills.csv': `branch,till,colour\n${rows(12, (i) => `b${i % 3},${i % 4},c${i}`)}`,
    'ports.csv': `code,name\n${rows(5, (i) => `P${i},Port ${i}`)}`,
    'trips.csv': `id,branch,till,start,stop,cargo\n${rows(40, (i) => `${i},b${i % 3},${i % 4},P${i % 5},P${i % 4},k${i % 3}|k${i % 4}`)}`,
  });
  expect(parse(text).tables.trips.links).toEqual([
    { column: ['branch', 'till'], to: 'till' },
    { column: 'start', to: 'port', relation: 'start' },
    { column: 'stop', to: 'port', relation: 'stop' },
    { column: 'cargo', as: 'cargo', split: '|' },
  ]);
});

it('takes no link table for a table of things, though its pairs are unique', async () => {
  const pairs = rows(40, (i) => `${i % 8},${1 + (i % 5)}`);
  const { tables } = parse(
    await infer({
      'films.csv': `film_id,title\n${rows(5, (i) => `${i + 1},Film ${i}`)}`,
      'ratings.csv': `user_id,film_id\n${pairs}`,
      'wishes.csv': `user_id,film_id\n${pairs}`,
      'film_studio.txt': rows(5, (i) => `${i + 1}\t${i % 3}`),
    }),
  );
  expect(Object.keys(tables).filter((name) => tables[name].type)).toEqual(['films']);
  expect([tables.ratings.edges[0].relation, tables.wishes.edges[0].relation]).toEqual(['ratings', 'wishes']);
  expect(tables.film_studio.edges[0].between).toEqual([
    { column: 1, to: 'film' },
    { column: 2, as: 'studio' },
  ]);
});

it('is not misled by keys that are dense at first and sparse later', async () => {
  const text = await infer({
    'films.csv': `id,title\n${rows(200, (i) => `${i < 100 ? i + 1 : 1000 * i},Film ${i}`)}`,
    'views.csv': `user_id,shown\n${rows(150, (i) => `${1 + ((7 * i * i) % 97)},${1000 * (100 + (i % 60))}`)}`,
  });
  expect(foreignKeys(text)).toEqual(['views.shown -> film']);
});

it('takes each sheet of a workbook for a table', async () => {
  const book = workbookOf({
    Ports: [
      ['id', 'name'],
      [1, 'Quay'],
      [2, 'Mill'],
    ],
    Boats: [
      ['id', 'name', 'port_id'],
      [1, 'Tern', 2],
      [2, 'Auk', 2],
      [3, 'Gull', 1],
    ],
    Blank: [],
  });
  const oddpath = commandIn(scratch({ 'fleet.xlsx': book }));
  expect((await oddpath.ok('ingest', 'fleet.xlsx', '--schema', 'auto', '--out', 'net')).stderr).toContain(
    '3 boat-port',
  );
});

it('keeps odd headings as text in the file', async () => {
  const oddpath = commandIn(
    scratch({ 'a.csv': `"who: #1\nis",null,x]\n${rows(30, (i) => `u${i % 7},h${i % 3},${i}.5`)}` }),
  );
  await oddpath.ok('schema', 'a.csv', '--out', 'a.yaml');
  await oddpath.ok('ingest', 'a.csv', '--schema', 'a.yaml', '--out', 'net');
  expect((await oddpath.rows('info', 'net')).map(({ count }) => count)).toEqual([3, 7, 30]);
  expect(await oddpath.refused('schema', 'a.csv', '--out', 'a.csv')).toContain('exists');
});

it('says what is needed where there is nothing to link', async () => {
  await expect(infer({ 'readings.csv': `x,y\n${rows(30, (i) => `${i}.5,${i}.25`)}` })).rejects.toThrow(
    'needs two columns that name things',
  );
});

describe('Northwind', needs('reference'), () => {
  const folder = reference('data/northwind');

  it('has all its foreign keys, and no other', async () => {
    expect(foreignKeys(await schema({ inputs: [folder] }))).toEqual([
      'employees.reportsTo -> employee',
      'order_details.orderID -> order',
      'order_details.productID -> product',
      'orders.customerID -> customer',
      'orders.employeeID -> employee',
      'orders.shipVia -> shipper',
      'products.categoryID -> category',
      'products.supplierID -> supplier',
    ]);
  });

  it('gives the scores of the same joins in DuckDB', async () => {
    const oddpath = commandIn(scratch());
    expect(await oddpath.refused('ingest', folder, '--out', 'shop')).toMatch(
      /--edge.*--schema auto|--schema auto.*--edge/s,
    );
    await oddpath.ok('ingest', folder, '--schema', 'auto', '--out', 'shop');
    const ours = await oddpath.rows(
      'query',
      'shop',
      'FIND OUTLIERS FROM customer JUDGED BY customer.order.product.category TOP ALL',
    );
    const [orders, lines, products, customers] = ['orders', 'order_details', 'products', 'customers'].map(
      (name) => `'${folder}/${name}.csv'`,
    );
    const theirs = await db.runAndReadAll(`
      WITH counts AS (SELECT customerID, categoryID, count(*) n FROM ${orders} JOIN ${lines} USING (orderID) JOIN ${products} USING (productID) GROUP BY ALL),
        totals AS (SELECT categoryID, sum(n) total FROM counts GROUP BY ALL)
      SELECT companyName, sum(n * total) / sum(n * n) FROM counts JOIN totals USING (categoryID) JOIN ${customers} USING (customerID) GROUP BY ALL`);
    const scores = new Map(ours.filter(({ score }) => score !== null).map(({ name, score }) => [name, score]));
    expect(scores.size).toBe(theirs.getRows().length);
    for (const [name, score] of theirs.getRows()) expect(scores.get(name)).toBeCloseTo(score, 9);
  });
});
