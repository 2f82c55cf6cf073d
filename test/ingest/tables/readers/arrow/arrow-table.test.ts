import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as arrow from 'apache-arrow';
import { expect, it } from 'vitest';
import { expectDamageTold, keysIn, pyarrowKeys, tableOf } from '../../../../support/binary-tables.js';
import { fixture, scratchFolders } from '../../../../support/files.js';
import { readPlain } from '../../../../support/networks.js';

const scratch = scratchFolders();
const field = (name, type) => new arrow.Field(name, type, true);
const category = () => new arrow.Dictionary(new arrow.Utf8(), new arrow.Int8());

/** By column: its type, two values, and their keys. A null stands between them. */
const TYPES = {
  text: [new arrow.Utf8(), ['né', ' b '], ['né', 'b']],
  large: [new arrow.LargeUtf8(), ['a', 'b'], ['a', 'b']],
  category: [category(), ['x', 'y'], ['x', 'y']],
  short: [new arrow.Int16(), [-32768, 7], ['-32768', '7']],
  unsigned: [new arrow.Uint32(), [2 ** 32 - 1, 0], ['4294967295', '0']],
  long: [new arrow.Int64(), [-(2n ** 63n), 2n ** 53n + 1n], ['-9223372036854775808', '9007199254740993']],
  unsignedLong: [new arrow.Uint64(), [2n ** 64n - 1n, 1n], ['18446744073709551615', '1']],
  decimal: [
    new arrow.Decimal(2, 38, 128),
    [Uint32Array.of(0, 0, 1, 0), Uint32Array.of(-150, -1, -1, -1)],
    ['184467440737095516.16', '-1.5'],
  ],
  float: [new arrow.Float32(), [0.5, 12], ['0.5', '12']],
  flag: [new arrow.Bool(), [true, false], ['true', 'false']],
  bytes: [new arrow.Binary(), [Uint8Array.of(255, 1), Uint8Array.of(254, 1)], ['0xff01', '0xfe01']],
  day: [new arrow.DateDay(), [new Date(-864e5), new Date(0)], ['1969-12-31T00:00:00.000Z', '1970-01-01T00:00:00.000Z']],
  second: [new arrow.TimestampSecond(), [1000, 0], ['1970-01-01T00:00:01.000Z', '1970-01-01T00:00:00.000Z']],
  struct: [
    new arrow.Struct([field('n', new arrow.Int64()), field('c', category())]),
    [
      { n: 1n, c: 'x' },
      { n: 2n, c: null },
    ],
    ['{c: x, n: 1}', '{n: 2}'],
  ],
};
const each = (make) => Object.fromEntries(Object.entries(TYPES).map(([name, type]) => [name, make(...type)]));
const ALL_TYPES = new arrow.Table(each((type, [a, b]) => arrow.vectorFromArray([a, null, b], type)));

it.each(['file', 'stream'])('keeps every type exact, with nulls, in a %s', async (form) => {
  const table = await tableOf(arrow.tableToIPC(ALL_TYPES.concat(ALL_TYPES), form));
  expect(await keysIn(table)).toEqual(each((_type, _values, [a, b]) => [a, '', b, a, '', b]));
});

it.each(['lz4', 'zstd'])('reads Feather that pyarrow packed with %s', async (codec) => {
  const table = await tableOf(readFileSync(fixture(`tables/${codec}.feather`)));
  expect(table.unreadableType(0)).toBe('run-end encoded');
  expect(await keysIn(table)).toEqual(pyarrowKeys());
});

it('follows a dictionary that a stream adds to, or replaces', async () => {
  const type = category();
  const grown = [...arrow.builderThroughIterable({ type, highWaterMark: 2 })(['a', 'b', 'c', 'a'])];
  const batches = [...grown, arrow.vectorFromArray(['z', 'b'], type)].map(
    ({ data }) => new arrow.RecordBatch({ key: data[0] }),
  );
  const bytes = arrow.RecordBatchStreamWriter.writeAll(batches).toUint8Array(true);
  expect((await keysIn(await tableOf(bytes))).key).toEqual([...'abcazb']);
});

function saved(...batches) {
  const types = { a: new arrow.List(field('item', new arrow.Utf8())), b: new arrow.Utf8(), w: new arrow.Float64() };
  const tables = batches.map((rows) => {
    const columns = Object.entries(types).map(([name, type], at) => [
      name,
      arrow.vectorFromArray(
        rows.map((row) => row[at]),
        type,
      ),
    ]);
    return new arrow.Table(Object.fromEntries(columns));
  });
  return join(
    scratch({ 'orders.feather': arrow.tableToIPC(tables[0].concat(...tables.slice(1)), 'file') }),
    'orders.feather',
  );
}

it('makes a network of batches on several threads, with an edge for each element of a list', async () => {
  const path = saved([[['p', 'q'], 'x', 1.5]], [[[], 'y', 1]], [[['q'], 'y', 2]], [[['r'], 'x', 3]]);
  expect((await readPlain(path, { edge: ['a', 'b'], weight: 'w', threads: 2, blockBytes: 1 }))['a-b']).toEqual([
    ['p', 'x', 1.5],
    ['q', 'x', 1.5],
    ['q', 'y', 2],
    ['r', 'x', 3],
  ]);
});

it('names the row and its batch', async () => {
  await expect(readPlain(saved([[['p'], 'x', 1]], [[['p'], null, 1]]), { edge: ['a', 'b'] })).rejects.toThrow(
    'orders.feather, row 2 (batch 2): column b is empty',
  );
});

it('refuses Feather 1, and streams that were joined', async () => {
  await expect(tableOf('FEA1\0\0\0\0FEA1')).rejects.toThrow('table is Feather version 1');
  const stream = arrow.tableToIPC(ALL_TYPES, 'stream');
  await expect(tableOf(Buffer.concat([stream, stream]))).rejects.toThrow('other bytes follow the end');
});

it('tells of cuts and damage', async () => {
  const runs = 20;
  await expectDamageTold(readFileSync(fixture('tables/lz4.feather')), { runs });
  await expectDamageTold(readFileSync(fixture('tables/zstd.feather')), { runs });
  await expectDamageTold(arrow.tableToIPC(ALL_TYPES.concat(ALL_TYPES), 'stream'), { runs });
});
