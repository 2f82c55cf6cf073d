// A table of orders as DuckDB turns it into vertex and edge tables.
//   duckdb-orders.js generate ROWS FILE.csv|FILE.parquet
//   duckdb-orders.js build FILE FOLDER
//   duckdb-orders.js digest FOLDER          of DuckDB's tables, or of a network's
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { tableFromIPC } from 'apache-arrow';
import { readColumn } from './tables.js';

const [action, ...words] = process.argv.slice(2);
const db = await (await DuckDBInstance.create()).connect();
const ENDS = ['customer', 'product'];

/** Customers are drawn evenly from a million, and products from 200,000 with a skew. */
async function generate(rows: string, file: string): Promise<void> {
  const draw = (salt: number): string => `(hash(4 * i + ${salt}) % 1000000007) / 1000000007`;
  await db.run(`COPY (SELECT
      printf('customer-%d', floor(1000000 * ${draw(0)})::INTEGER) AS customer,
      printf('SKU-%06d', floor(200000 * pow(${draw(1)}, 2))::INTEGER) AS product,
      round(1 + 499 * ${draw(2)}, 2) AS amount,
      TIMESTAMP '2023-01-01' + to_seconds(floor(63072000 * ${draw(3)})) AS time
    FROM range(${rows}) AS t(i)) TO '${file}' ${file.endsWith('.csv') ? "(TIMESTAMPFORMAT '%Y-%m-%dT%H:%M:%S')" : ''}`);
}

/** CSV is parsed once, into a table. Parquet is quicker to scan again. The edges may come in any order. */
async function build(file: string, folder: string): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const save = (query: string, name: string): Promise<unknown> =>
    db.run(`COPY (${query}) TO '${join(folder, name)}.parquet' (COMPRESSION uncompressed)`);
  await db.run('SET preserve_insertion_order = false');
  await db.run(`CREATE ${file.endsWith('.csv') ? 'TABLE' : 'VIEW'} orders AS FROM '${file}'`);
  for (const type of ENDS) {
    await db.run(
      `CREATE TABLE ${type} AS SELECT (row_number() OVER () - 1)::UINTEGER AS id, key FROM (SELECT DISTINCT ${type} AS key FROM orders)`,
    );
    await save(`FROM ${type}`, type);
  }
  await save(
    `SELECT c.id AS source, p.id AS target, amount AS weight, time
     FROM orders JOIN customer c ON c.key = orders.customer JOIN product p ON p.key = orders.product`,
    'edges',
  );
}

/** The sizes of the tables, and a sum that any change of an edge's keys, weight or time is likely to change. */
async function digestOfDuckDb(folder: string): Promise<number[]> {
  const [customers, products, edges] = [...ENDS, 'edges'].map((name) => `'${join(folder, name)}.parquet'`);
  const numbered = (file: string): string => `(SELECT id, regexp_extract(key, '\\d+')::BIGINT AS number FROM ${file})`;
  const result =
    await db.runAndReadAll(`SELECT (SELECT count(*) FROM ${customers}), (SELECT count(*) FROM ${products}), count(*),
      sum((31 * c.number + 17 * p.number + 7 * round(100 * weight)::BIGINT + epoch(time)::BIGINT) % 1009)
    FROM ${edges} JOIN ${numbered(customers)} c ON c.id = source JOIN ${numbered(products)} p ON p.id = target`);
  return result.getRows()[0].map(Number);
}

function digestOfNetwork(folder: string): number[] {
  const [customers, products] = ENDS.map((type) =>
    readColumn<string>(folder, `vertices/${type}.arrow`, 'key').map((key) => Number(/\d+/.exec(key)?.[0])),
  );
  const edges = tableFromIPC(readFileSync(join(folder, 'edges/customer-product.arrow')));
  const [sources, targets, weights, times] = ['source', 'target', 'weight', 'time'].map((name) =>
    edges.getChild(name)?.toArray(),
  );
  let sum = 0;
  for (let edge = 0; edge < edges.numRows; edge++) {
    const keys = 31 * customers[sources[edge]] + 17 * products[targets[edge]];
    sum += (keys + 7 * Math.round(100 * weights[edge]) + Number(times[edge]) / 1000) % 1009;
  }
  return [customers.length, products.length, edges.numRows, sum];
}

if (action === 'generate') await generate(words[0], words[1]);
else if (action === 'build') await build(words[0], words[1]);
else
  console.log(
    JSON.stringify(
      existsSync(join(words[0], 'manifest.json')) ? digestOfNetwork(words[0]) : await digestOfDuckDb(words[0]),
    ),
  );
