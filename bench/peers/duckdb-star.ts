// Generates a star schema as CSV files: duckdb-star.js FACTS FOLDER
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';

const [facts, folder] = [Number(process.argv[2]), process.argv[3]];
const SIZES = { customer: Math.ceil(facts / 10), product: Math.ceil(facts / 50), store: 500 };
const db = await (await DuckDBInstance.create()).connect();
const draw = (salt: number): string => `(hash(8 * i + ${salt}) % 1000000007) / 1000000007`;
const save = (columns: string, rows: number, name: string): Promise<unknown> =>
  db.run(`COPY (SELECT ${columns} FROM range(1, ${rows + 1}) AS t(i)) TO '${join(folder, name)}.csv'`);

mkdirSync(folder, { recursive: true });
for (const [type, count] of Object.entries(SIZES))
  await save(`i AS ${type}_id, '${type} ' || i AS name, 'group ' || i % 20 AS segment`, count, `${type}s`);
const keys = Object.entries(SIZES).map(
  ([type, count], salt) => `1 + floor(${count} * ${draw(salt)})::INTEGER AS ${type}_id`,
);
await save(
  `i AS sale_id, ${keys.join(', ')}, round(1 + 499 * ${draw(4)}, 2) AS amount, TIMESTAMP '2023-01-01' + to_seconds(floor(63072000 * ${draw(5)})) AS time`,
  facts,
  'sales',
);
