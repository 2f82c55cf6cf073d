import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { DuckDBInstance } from '@duckdb/node-api';
import { expect, it } from 'vitest';
import { expectDamageTold, keysIn, pyarrowKeys, tableOf } from '../../../../support/binary-tables.js';
import { fixture, scratchFolders } from '../../../../support/files.js';
import { readPlain } from '../../../../support/networks.js';

const scratch = scratchFolders();
const duckdb = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();
const EDGE = { edge: ['a', 'b'] };

async function written(query, settings = '') {
  const path = join(scratch(), 'table.parquet');
  await duckdb.run(`COPY (${query}) TO '${path}' (FORMAT parquet${settings && `, ${settings}`})`);
  return path;
}

/** By column: a value made from `i`, and its key as DuckDB itself spells it from `v`. */
const TRIMMED = "regexp_replace(v::VARCHAR, '\\.?0*$', '')";
const TYPES = {
  text: ["'né ' || i", 'v'],
  few: ["'kind' || i % 5", 'v'],
  tiny: ['(i - 99)::TINYINT', 'v'],
  unsigned: ['(4294967295 - i)::UINTEGER', 'v'],
  long: ['-9223372036854775807 + i * i', 'v'],
  scattered: ['(hash(i)::HUGEINT - 9223372036854775808)::BIGINT', 'v'],
  unsignedLong: ['(18446744073709551615 - i)::UBIGINT', 'v'],
  narrowDecimal: ['((i - 50) * 0.25)::DECIMAL(6, 2)', TRIMMED],
  longDecimal: ['(123456789012345.670 + i)::DECIMAL(18, 3)', TRIMMED],
  roomyDecimal: ['((i - 50) * 0.5)::DECIMAL(38, 4)', TRIMMED],
  wideDecimal: ['(-89440000000000000000001 - i)::DECIMAL(38, 0)', 'v'],
  double: ['(i / 8)::DOUBLE', TRIMMED],
  float: ['(i / 8)::FLOAT', TRIMMED],
  flag: ['i % 3 = 0', 'v'],
  bytes: ["unhex(printf('ff%02x', i))", "'0x' || lower(hex(v))"],
  uuid: ['md5(i::VARCHAR)::UUID', 'v'],
  day: ["DATE '1969-12-01' + i::INTEGER", "v || 'T00:00:00.000Z'"],
  milli: ['make_timestamp(1000 * i * i - 5000)::TIMESTAMP_MS', "strftime(v, '%Y-%m-%dT%H:%M:%S.%gZ')"],
  micro: ['make_timestamp(10 * i - 501)', "strftime(v, '%Y-%m-%dT%H:%M:%S.%fZ')"],
  nano: ['make_timestamp_ns(1700000000000000001 + 10 * i)', "replace(v::VARCHAR, ' ', 'T') || 'Z'"],
  clock: ["TIME '08:00:00' + to_seconds(10 * i)", 'v'],
  json: ["('{\"id\": ' || (9007199254740993 + i) || '}')::JSON", "'{id: ' || (v ->> 'id') || '}'"],
  struct: [
    "{ n: (10000000000000000000000 + i)::DECIMAL(38, 0), l: [i, i + 1], b: 'x' }",
    "'{b: x, l: ' || v.l::VARCHAR || ', n: ' || v.n || '}'",
  ],
};
const ALL_TYPES = `SELECT ${Object.entries(TYPES).map(([name, [value]]) => `if(i % 11 = 5, NULL, ${value}) AS "${name}"`)} FROM range(150) t(i)`;

it.each([
  'COMPRESSION snappy',
  'COMPRESSION zstd, PARQUET_VERSION v2, DICTIONARY_SIZE_LIMIT 8',
  'COMPRESSION lz4_raw, DICTIONARY_SIZE_LIMIT 1000',
  'COMPRESSION gzip',
  'COMPRESSION brotli',
])('keeps every type exact, with nulls: %s', async (settings) => {
  const keys = Object.entries(TYPES).map(
    ([name, [, key]]) => `list(coalesce((${key.replace(/\bv\b/g, `"${name}"`)})::VARCHAR, '')) AS "${name}"`,
  );
  const [expected] = (await duckdb.runAndReadAll(`SELECT ${keys} FROM (${ALL_TYPES})`)).getRowObjectsJson();
  expect(await keysIn(await tableOf(readFileSync(await written(ALL_TYPES, settings))))).toEqual(expected);
});

it.each(['fallback', 'second-pages'])('reads the pages of pyarrow: %s', async (name) => {
  expect(await keysIn(await tableOf(readFileSync(fixture(`tables/${name}.parquet`))))).toEqual(pyarrowKeys());
});

it('gives an edge for each element of a list, also of structs', async () => {
  const path = await written(
    "FROM (VALUES ([{ n: 1.50 }, NULL, { n: 2 }], 'x'), ([], 'y'), ([{ n: 2 }], 'z')) t(a, b)",
  );
  expect((await readPlain(path, EDGE))['a-b']).toEqual([
    ['{n: 1.5}', 'x'],
    ['{n: 2}', 'x'],
    ['{n: 2}', 'z'],
  ]);
});

it('gives one network on any number of threads, packed or not, and from CSV', async () => {
  const orders = `SELECT 'c' || hash(i) % 3000 a, hash(-i) % 40 b, (i % 90 / 4)::DECIMAL(9, 2) w, make_timestamp(i * 1000000) t
    FROM range(8000) t(i)`;
  const path = await written(orders, 'ROW_GROUP_SIZE 2048');
  const folder = scratch({ 'table.parquet.gz': gzipSync(readFileSync(path), { level: 1 }) });
  await duckdb.run(`COPY (${orders}) TO '${folder}/table.csv'`);
  const read = async (file, threads) =>
    JSON.stringify(await readPlain(file, { ...EDGE, weight: 'w', time: 't', threads }));
  const expected = await read(join(folder, 'table.csv'), 1);
  expect(await read(path, 1)).toBe(expected);
  expect(await read(join(folder, 'table.parquet.gz'), 2)).toBe(expected);
});

it('samples only the first rows, and no unused entry of a dictionary', async () => {
  const path = await written("SELECT 'k' || i // 2 a, [i, i] b FROM range(3000) t(i)", 'DICTIONARY_SIZE_LIMIT 9000');
  const table = await tableOf(readFileSync(path));
  expect((await table.sample(0)).texts.offsets).toHaveLength(1001);
  expect((await table.sample(1)).values).toHaveLength(1000);
});

it('keys a binary value alike in every row group', async () => {
  const rows =
    "SELECT CASE i WHEN 2999 THEN ' x' WHEN 1500 THEN 'a\\x01b' WHEN 2500 THEN 'a\\x01b' ELSE 'x' END::BLOB a, 1 b";
  const { a } = await readPlain(await written(`${rows} FROM range(3000) t(i)`, 'ROW_GROUP_SIZE 2048'), EDGE);
  expect(a.map(({ key }) => key)).toEqual(['x', '0x610162']);
});

it('names the types that cannot be keys, and reads the columns beside them', async () => {
  const table = await tableOf(
    readFileSync(await written("SELECT MAP { 1: 2 } a, INTERVAL 1 DAY b, [{ m: MAP { 1: 2 } }] c, 'x' d")),
  );
  expect([0, 1, 2, 3].map(table.unreadableType)).toEqual(['map', 'interval', 'map', undefined]);
  expect(await keysIn(table)).toEqual({ d: ['x'] });
});

it('names the row and its row group', async () => {
  const rows = "SELECT i a, 1 b, if(i = 2500, 'infinity', '2024-01-01')::TIMESTAMP t FROM range(3000) t(i)";
  await expect(readPlain(await written(rows, 'ROW_GROUP_SIZE 2048'), { ...EDGE, time: 't' })).rejects.toThrow(
    /table\.parquet, row 2501 \(row group 2\): "9223372036854775807" in column t is not a date/,
  );
});

it('names the row group and column of a damaged page, from any thread, and reads no column that is not used', async () => {
  const path = await written('SELECT i a, i b, i c FROM range(8000) t(i)', 'ROW_GROUP_SIZE 2048');
  const chunk = `SELECT data_page_offset::INTEGER FROM parquet_metadata('${path}') WHERE row_group_id = 2 AND column_id = 1`;
  const [[start]] = (await duckdb.runAndReadAll(chunk)).getRows();
  const damaged = join(scratch({ t: readFileSync(path).fill(255, start + 40, start + 90) }), 't');
  await expect(readPlain(damaged, { ...EDGE, threads: 2 })).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(/t, row group 3, column b: the file is cut short or damaged/),
  });
  expect((await readPlain(damaged, { edge: ['a', 'c'], threads: 1 })).account.kept).toBe(8000);
});

it('refuses text that is not UTF-8, and an encrypted file', async () => {
  const bytes = readFileSync(await written("SELECT 'needle' a", 'COMPRESSION uncompressed'));
  const changed = (from, to) => Buffer.from(bytes.toString('latin1').replaceAll(from, to), 'latin1');
  await expect(keysIn(await tableOf(changed('needle', 'n\xe9edle')))).rejects.toThrow(
    /column a: its text is not UTF-8/,
  );
  await expect(tableOf(changed('PAR1', 'PARE'))).rejects.toThrow('table: it is encrypted Parquet');
});

it('takes no text for Parquet', async () => {
  const path = join(scratch({ 'tree.csv': 'PARENT,CHILD\nx,y\n' }), 'tree.csv');
  expect((await readPlain(path, { edge: ['PARENT:a', 'CHILD:b'] }))['a-b']).toEqual([['x', 'y']]);
});

it('reads a file without rows', async () => {
  expect(await keysIn(await tableOf(readFileSync(await written('SELECT 1 a WHERE false'))))).toEqual({ a: [] });
});

it('tells of cuts and damage', async () => {
  const runs = 20;
  await expectDamageTold(readFileSync(fixture('tables/second-pages.parquet')), { runs });
  await expectDamageTold(readFileSync(await written(ALL_TYPES, 'PARQUET_VERSION v2')), { runs });
});

it('checks the checksum of a page', async () => {
  const bytes = readFileSync(fixture('tables/fallback.parquet'));
  bytes[bytes.indexOf('rather')] = 'f'.charCodeAt(0);
  await expect(keysIn(await tableOf(bytes))).rejects.toThrow(/column text: .*checksum/);
});
