import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { silentReporter } from '../../src/common/reporter.js';
import { readNetwork } from '../../src/ingest/read-network.js';
import { findFaults } from '../../src/scan/faults/faults.js';
import { placeholdersOf } from '../../src/scan/faults/placeholders.js';
import { scratchFolders } from '../support/files.js';
import { csvOf, plainOrders } from '../support/orders.js';

const scratch = scratchFolders();

async function read(files) {
  const options = { schema: 'auto', skipBad: true, threads: 1 };
  const { network, account } = await readNetwork([join(scratch(files))], options, silentReporter);
  const faults = findFaults(network, account.summary(), account.badRecords[0]);
  return { network, texts: faults.map(({ text }) => text) };
}
const faultsOf = async (rows) => (await read({ 'orders.csv': csvOf(rows) })).texts;
const renamed = (rows, every, customer) => rows.map((row, at) => (at % every ? row : { ...row, customer }));
const byDay = (rows) => rows.map((row) => ({ ...row, date: row.date.slice(0, 10) }));
const twoColumns = (rows) => rows.map(({ shop: _, ...row }) => row);

describe('placeholders', () => {
  it.each(['undefined', 'Unknown', 'guest', 'TEST', '0', '-1'])('finds %s, with its share', async (name) => {
    const { network, texts } = await read({ 'orders.csv': csvOf(renamed(plainOrders(), 5, name)) });
    expect(texts).toEqual([expect.stringContaining(`"${name}" looks like a placeholder, and has 240 of the 1,200`)]);
    expect(texts[0]).toContain('(20%)');
    expect(placeholdersOf(network, 'customer').size).toBe(1);
    expect(placeholdersOf(network, 'product').size).toBe(0);
  });

  it('leaves a likely word with ordinary links, and the busy first of a numbering', async () => {
    expect(await faultsOf(renamed(plainOrders(), 60, 'NA'))).toEqual([]);
    const numbered = plainOrders().map((row, at) => ({ ...row, customer: at % 8 < 2 ? at % 8 : row.customer }));
    expect(await faultsOf(numbered)).toEqual([]);
  });
});

describe.each([
  ['events', (rows) => rows],
  ['links', twoColumns],
])('repeated rows of %s', (_, shaped) => {
  const rows = shaped(plainOrders());

  it('counts scattered repeats', async () => {
    const again = rows.flatMap((row, at) => (at % 100 ? [row] : [row, row]));
    expect(await faultsOf(again)).toEqual([expect.stringMatching(/12 of 1,212 rows .* every link and in time/)]);
  });

  it('takes the same purchase twice in a day for ordinary, but not a stretch that comes again', async () => {
    const crowded = byDay(shaped(plainOrders({ customers: 12, products: 8, days: 20 })));
    expect(new Set(crowded.map((row) => JSON.stringify(row))).size).toBeLessThan(1150);
    expect(await faultsOf(crowded)).toEqual([]);
    const timeless = shaped(plainOrders({ customers: 200 })).map(({ date: _, ...row }) => row);
    expect(await faultsOf(timeless)).toEqual([]);
    expect(await faultsOf([...timeless, ...timeless.slice(0, 60)])).toEqual([expect.stringContaining('are repeated')]);
  });
});

it('tells of repeated keys, empty ones, and those that point nowhere', async () => {
  const customers = Array.from({ length: 40 }, (_, at) => ({ customer_id: `c${at}`, name: `Firm ${at}` }));
  const orders = Array.from({ length: 300 }, (_, at) => ({
    order_id: `o${at}`,
    customer_id: at < 2 ? '' : at < 5 ? 'c99' : `c${at % 40}`,
    product: `p${at % 17}`,
    shop_id: `s${at % 7}`,
  }));
  const { texts } = await read({
    'customers.csv': csvOf(customers),
    'orders.csv': csvOf([...orders, orders[9]]),
  });
  expect(texts).toEqual([
    '1 of 341 records is repeated, and read once.',
    expect.stringContaining('customer-order: 2 keys are empty'),
    expect.stringContaining('customer-order: 3 keys point nowhere'),
  ]);
});

it('counts a lone repeat where a column is nearly a key', async () => {
  const orders = plainOrders().map(({ date: _, ...row }, at) => ({ order_id: `o${at}`, ...row }));
  const texts = await faultsOf([...orders, orders[9], { ...orders[10], product: 'other' }]);
  expect(texts).toEqual([expect.stringContaining('1 of 1,202 rows')]);
});
