import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import parquet from 'parquetjs-lite';
import { beforeAll, describe, expect, it } from 'vitest';
import { toRows } from '../../../src/common/table.js';
import { ingest, query } from '../../../src/index.js';
import { readResult } from '../../../src/store/results/read-result.js';
import { scratchFolders } from '../../support/files.js';
import { SMALL_BIBLIOGRAPHY } from '../../support/networks.js';

const scratch = scratchFolders();
const built = scratch({ 'papers.txt': SMALL_BIBLIOGRAPHY });
const text = 'FIND OUTLIERS FROM author JUDGED BY author.paper.venue';

beforeAll(() => ingest({ inputs: [join(built, 'papers.txt')], out: join(built, 'net') }));

describe('other programs', () => {
  it('open a result: DuckDB and parquetjs-lite', async () => {
    const out = join(scratch(), 'result.parquet');
    const rows = await query({ network: join(built, 'net'), text, out });
    const duckdb = await (await DuckDBInstance.create()).connect();
    expect((await duckdb.runAndReadAll('FROM read_parquet($1)', [out])).getRowObjects()).toEqual(rows);
    expect((await duckdb.runAndReadAll("FROM read_parquet($1) WHERE name = 'Zoë'", [out])).getRows()).toHaveLength(1);
    const reader = await parquet.ParquetReader.openFile(out);
    const cursor = reader.getCursor();
    for (const row of rows) expect({ score: null, ...(await cursor.next()) }).toEqual(row);
    await reader.close();
  });
});

it.each(['parquet', 'csv', 'jsonl', 'json'])('reads back a result in %s', async (format) => {
  const out = join(scratch(), `result.${format}`);
  const rows = await query({ network: join(built, 'net'), text, out });
  expect(toRows((await readResult(out)).table)).toEqual(rows);
});
