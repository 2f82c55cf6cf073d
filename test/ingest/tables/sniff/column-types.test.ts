import { join } from 'node:path';
import { expect, it } from 'vitest';
import { commandIn } from '../../../support/command.js';
import { scratchFolders } from '../../../support/files.js';
import { readPlain } from '../../../support/networks.js';

const scratch = scratchFolders();
const fileOf = (content) => join(scratch({ 'table.csv': content }), 'table.csv');
const columnOf = (cells) => `a\tb\tc\n${cells.map((cell) => `x\ty\t${cell}\n`).join('')}`;
const read = async (cells, options) =>
  (await readPlain(fileOf(columnOf(cells)), { edge: ['a', 'b'], ...options }))['a-b'].map((edge) => edge[2]);
/** More rows than the sniffer sees. */
const many = (cell) => new Array(12_000).fill(cell);

it.each([
  [
    ['$1,200.50', '$3', '0'],
    [1200.5, 3, 0],
  ],
  [
    ['1.200,50 €', '3 €'],
    [1200.5, 3],
  ],
  [["CHF 1'200.50"], [1200.5]],
  [['1.234'], [1.234]],
])('reads the weights %j', async (cells, weights) => {
  expect(await read(cells, { weight: 'c' })).toEqual(weights);
});

it.each([
  [['1709251200', '1709251200000', '1709251200000000', '1709251200000000000'], new Array(4).fill('2024-03-01T00:00')],
  [
    ['202312', '202401'],
    ['2023-12-01T00:00', '2024-01-01T00:00'],
  ],
  [['20240301093000'], ['2024-03-01T09:30']],
  [
    ['1999', '20240301'],
    ['1999-01-01T00:00', '2024-03-01T00:00'],
  ],
  [
    ['60', '2024'],
    ['1970-01-01T00:01', '1970-01-01T00:33'],
  ],
])('reads the times %j', async (cells, times) => {
  expect((await read(cells, { time: 'c' })).map((time) => time.slice(0, 16))).toEqual(times);
});

it('settles a spelling by a value far down, also with a range of dates', async () => {
  const options = { blockBytes: 20_000, threads: 1 };
  expect((await read([...many('1.234'), '5,5'], { ...options, weight: 'c' }))[0]).toBe(1234);
  const times = await read([...many('01/02/2024'), '02/01/2024', '02/13/2024'], {
    ...options,
    time: 'c',
    from: '2024-02',
  });
  expect(times).toEqual(['2024-02-01T00:00:00.000Z', '2024-02-13T00:00:00.000Z']);
});

it.each([
  [[...many('1.5'), '2,5'], { weight: 'c' }, /line 12002: "2,5" in column c is not a number as the rest .*--decimal/],
  [[...many('202401'), '202413'], { time: 'c' }, /line 12002: "202413" in column c .*--time-unit/],
  [['$1', '£2'], { weight: 'c' }, /line 3: "£2" in column c is not a number/],
  [['1', 'n/a'], { weight: 'c' }, /line 3: "n\/a" in column c is not a number/],
])('stops where a later row contradicts it (%#)', async (cells, options, message) => {
  await expect(read(cells, options)).rejects.toThrow(message);
});

it('takes a whole number for one key however it is written, and leaves other keys alone', async () => {
  const keysOf = async (rows) =>
    (await readPlain(fileOf(`a,b\n${rows}`), { edge: ['a:v', 'b:v'] })).v.map(({ key }) => key);
  expect(await keysOf('7,8.0\n8,7.0\n2e+05,200000.0\n')).toEqual(['7', '8', '200000']);
  expect(await keysOf('1.0,007\n1.1,7\n1.10,1e5\n')).toEqual(['1.0', '007', '1.1', '7', '1.10', '1e5']);
});

it('warns of a word that stands for no value, and keeps it', async () => {
  const oddpath = commandIn(scratch({ 'a.csv': 'a,b\nx,\\N\ny,\\N\nz,k\n' }));
  const words = ['ingest', 'a.csv', '--edge', 'a,b', '--out', 'net'];
  expect((await oddpath.ok(...words)).stderr).toMatch(/One b has the key \\N.*--drop-names.*Edges: 3/s);
  expect((await oddpath.ok(...words, '--drop-names', '\\N')).stderr).not.toContain('warning');
});
