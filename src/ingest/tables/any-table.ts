import type { Input } from '../format.js';
import type { Reading } from '../reading.js';
import { sampleRows, sniffDialect } from '../text/delimited.js';
import { looksLikeJson } from '../text/json-records.js';
import { readDelimitedTable, type TablePlan } from './delimited-table.js';
import { jsonColumns, readJsonTable } from './json-table.js';

function isParquet({ source }: Input): boolean {
  return source.head.bytes.toString('latin1', 0, 4) === 'PAR1';
}

/** The words that may head a table's columns; none where only reading it would tell; nothing if it is no table. */
export function columnsOf(input: Input): string[] | undefined {
  const { sample } = input;
  if (isParquet(input)) return [];
  if (looksLikeJson(sample)) return jsonColumns(sample);
  if (sample.includes('\0') || /^\s*</.test(sample)) return undefined;
  const rows = sampleRows(sample, sniffDialect(sample))
    .slice(0, 30)
    .filter(({ cells }) => cells.length > 1);
  return rows.length > 0 ? rows.flatMap(({ cells }) => cells) : undefined;
}

export async function readAnyTable(input: Input, reading: Reading, plan: TablePlan): Promise<void> {
  if (isParquet(input)) return (await import('./parquet-table.js')).readParquetTable(input.source, reading, plan);
  return looksLikeJson(input.sample) ? readJsonTable(input, reading, plan) : readDelimitedTable(input, reading, plan);
}
