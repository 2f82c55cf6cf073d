import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { expect, it } from 'vitest';
import { commandIn } from '../../../support/command.js';
import { scratchFolders, writeFiles } from '../../../support/files.js';
import { openedFiles, tarOf } from '../../../support/sources.js';

const scratch = scratchFolders();
const logged = (version, ending = 'json') => `_delta_log/${String(version).padStart(20, '0')}.${ending}`;
const lines = (...actions) => actions.map((action) => `${JSON.stringify(action)}\n`).join('');
const commit = (version, ...actions) => ({ [logged(version)]: lines(...actions) });
const add = (path, more = {}) => ({ add: { path, partitionValues: {}, ...more } });
const remove = (path) => ({ remove: { path } });
const features = (...readerFeatures) => ({ protocol: { minReaderVersion: 3, readerFeatures } });
const START = [{ protocol: { minReaderVersion: 1 } }, { metaData: { configuration: {} } }];
const DATA = Object.fromEntries(['a', 'b', 'c', 'd=x%2Fy/e'].map((name) => [name, `customer,product\n${name},tea\n`]));
const live = async (log) => (await openedFiles(scratch({ ...DATA, ...log }))).map(({ name }) => name).join();

/** A checkpoint in the layout of the protocol, written by DuckDB. */
async function checkpoint(...actions) {
  const folder = scratch({ 'actions.json': lines(...actions) });
  const columns = `{add: 'STRUCT(path TEXT, partitionValues MAP(TEXT, TEXT), deletionVector STRUCT(cardinality BIGINT))',
    remove: 'STRUCT(path TEXT)', metaData: 'STRUCT(configuration MAP(TEXT, TEXT))',
    protocol: 'STRUCT(minReaderVersion INT, readerFeatures TEXT[])'}`;
  const duckdb = await (await DuckDBInstance.create()).connect();
  await duckdb.run(`COPY (FROM read_json('${folder}/actions.json', columns = ${columns})) TO '${folder}/out.parquet'`);
  return readFileSync(join(folder, 'out.parquet'));
}

it('replays the commits, in a folder and in an archive', async () => {
  const files = {
    ...commit(2, add('d=x%252Fy/e', { partitionValues: { d: 'x/y', n: null } }), remove('a')),
    ...commit(0, ...START, add('a'), add('b', { deletionVector: {} })),
    ...commit(1, features('deletionVectors', 'timestampNtz'), add('b'), remove('b')),
    ...DATA,
  };
  const packed = Object.fromEntries(Object.entries(files).map(([name, text]) => [`./${name}`, text]));
  for (const path of [scratch(files), join(scratch({ 't.tar': await tarOf(packed) }), 't.tar')]) {
    expect((await openedFiles(path)).map(({ name, partition }) => [name, partition])).toEqual([
      ['b', undefined],
      ['d=x%2Fy/e', { d: 'x/y', n: '' }],
    ]);
  }
});

it('starts from the latest whole checkpoint', async () => {
  const first = await checkpoint(...START, add('a', { partitionValues: { n: '1' } }));
  const log = { [logged(10, 'checkpoint.parquet')]: first, ...commit(11, add('c')) };
  expect((await openedFiles(scratch({ ...DATA, ...log }))).map(({ partition }) => partition)).toEqual([
    { n: '1' },
    undefined,
  ]);
  const part = (number) => logged(11, `checkpoint.000000000${number}.0000000002.parquet`);
  expect(await live({ ...log, [part(1)]: first })).toBe('a,c');
  expect(await live({ [part(1)]: first, [part(2)]: await checkpoint(add('b'), remove('a')) })).toBe('a,b');
});

it('follows a checkpoint to its sidecars', async () => {
  const top = lines(...START, features('v2Checkpoint'), { sidecar: { path: 's.parquet' } });
  const log = { [logged(4, 'checkpoint.0b1c2d3e-0000-4000-8000-0123456789ab.json')]: top };
  expect(await live({ ...log, '_delta_log/_sidecars/s.parquet': await checkpoint(add('c')) })).toBe('c');
  await expect(live(log)).rejects.toThrow('lacks _delta_log/_sidecars/s.parquet');
});

const UNREADABLE = [
  ['deletion vectors', add('b', { deletionVector: { cardinality: 1 } })],
  ['column mapping', { metaData: { configuration: { 'delta.columnMapping.mode': 'name' } } }],
  ['the feature catalogManaged', features('catalogManaged')],
  ['readers of version 4', { protocol: { minReaderVersion: 4 } }],
  ['file gone is not in its folder', add('gone')],
];

it.each(UNREADABLE)('refuses, from a commit or a checkpoint: %s', async (cause, action) => {
  const refusal = new RegExp(`is a Delta Lake table .*${cause}.* Export it`);
  await expect(live(commit(0, ...START, action))).rejects.toThrow(refusal);
  await expect(live({ [logged(3, 'checkpoint.parquet')]: await checkpoint(...START, action) })).rejects.toThrow(
    refusal,
  );
});

it.each([
  ['lacks version 1', { ...commit(0, ...START), ...commit(2, add('a')) }],
  ['lacks version 0', commit(1, ...START, add('a'))],
  ['1.json is cut short', { ...commit(0, ...START), [logged(1)]: '{"add":{"pa' }],
  ['checkpoint.parquet is cut short', { [logged(1, 'checkpoint.parquet')]: 'PAR1' }],
])('refuses a log: %s', async (cause, log) => {
  await expect(live(log)).rejects.toThrow(cause);
});

it('warns of a partition that is named without its table', async () => {
  const warnings = [];
  await openedFiles(join(scratch({ ...DATA, ...commit(0, ...START) }), 'd=x%2Fy'), {
    warn: (text) => warnings.push(text),
  });
  expect(warnings).toEqual([expect.stringContaining('may hold deleted rows')]);
});

it('makes a pipeline stale with a commit that changes no data file', async () => {
  const folder = scratch({ 'job.yaml': 'stages:\n  net: {run: ingest, inputs: t, edge: "customer,product"}\n' });
  const oddpath = commandIn(folder);
  const customers = async (files) => {
    writeFiles(join(folder, 't'), files);
    await oddpath.ok('run', 'job.yaml');
    return (await oddpath.rows('info', 'artifacts/job/net'))[0].count;
  };
  expect(await customers({ ...DATA, ...commit(0, ...START, add('a'), add('b')) })).toBe(2);
  expect(await customers(commit(1, remove('a')))).toBe(1);
});
