import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Decimal, FineTime } from '../../../../src/ingest/tables/column.js';
import { decimalOf, keyOf } from '../../../../src/ingest/tables/convert/key-rule.js';
import { scratchFolders } from '../../../support/files.js';
import { readPlain } from '../../../support/networks.js';

const scratch = scratchFolders();

it.each([
  [' cafe\u0301\u00a0', 'café'],
  [12, '12'],
  [2n ** 63n - 1n, '9223372036854775807'],
  [decimalOf(-5n, 3), '-0.005'],
  [decimalOf(120_000n, 2), '1200'],
  [new Decimal('1200'), '1200'],
  [new FineTime(-1n, 6), '1969-12-31T23:59:59.999999Z'],
  [Uint8Array.of(10, 0, 0, 1), '0x0a000001'],
  [{ b: 'x, y', a: [1, 2], c: null }, '{a: [1, 2], b: "x, y"}'],
  [{ $numberLong: '9007199254740993' }, '9007199254740993'],
  [{ $date: { $numberLong: '0' } }, '1970-01-01T00:00:00.000Z'],
])('makes a key of value %#', (value, key) => {
  expect(keyOf(value)).toBe(key);
});

it('keeps structs apart whose fields could run together', () => {
  const structs = [{ a: 'x, b: y' }, { a: 'x', b: 'y' }, { a: { b: 'y' } }, { a: '{b: y}' }, { a: ['x'] }, { a: 'x' }];
  expect(new Set(structs.map((struct) => keyOf(struct))).size).toBe(structs.length);
});

it('gives an edge for each element of a list, and one vertex for each object', async () => {
  const rows = [
    { a: { $oid: 'f1' }, b: ['x', 'y', null], w: 2 },
    { a: { $oid: 'f2' }, b: [], w: 3 },
    { a: { $oid: 'f3' }, b: 'x', w: 4 },
  ];
  const folder = scratch({ 'a.jsonl': rows.map((row) => JSON.stringify(row)).join('\n') });
  const network = await readPlain(join(folder, 'a.jsonl'), { edge: ['a', 'b'], weight: 'w' });
  expect(network['a-b']).toEqual([
    ['f1', 'x', 2],
    ['f1', 'y', 2],
    ['f3', 'x', 4],
  ]);
  expect(network.account).toMatchObject({ read: 3, kept: 2, leftOut: { 'empty list': 1 } });
});
