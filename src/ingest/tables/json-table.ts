import type { Input } from '../format.js';
import type { Reading } from '../reading.js';
import { type JsonRecord, jsonRecords } from '../text/json-records.js';
import { UnreadableError } from '../text/parser.js';
import type { TablePlan } from './delimited-table.js';
import { cellOf } from './row-sink.js';

const MOST_COLUMNS = 10_000;

/** The keys of the records in a file's start. */
export function jsonColumns(sample: string): string[] {
  const columns = new Set<string>();
  const record = (fields: JsonRecord): void => {
    for (const key of Object.keys(fields)) columns.add(key);
  };
  try {
    jsonRecords(sample, { record, malformed: () => {} }).write(Buffer.from(`${sample}\n`));
  } catch {
    // The fault is reported, with its line, when the file is read.
  }
  return [...columns];
}

export async function readJsonTable({ source, sample }: Input, reading: Reading, plan: TablePlan): Promise<void> {
  const columns = jsonColumns(sample);
  const positions = new Map(columns.map((name, position) => [name, position]));
  const sink = plan.open({ file: source.name, columns, separator: ',' }, true, []);
  const record = (fields: JsonRecord, line: number): void => {
    const cells = columns.map(() => '');
    for (const [name, value] of Object.entries(fields)) {
      if (!positions.has(name)) positions.set(name, columns.push(name) - 1);
      cells[positions.get(name) as number] = cellOf(value);
    }
    if (columns.length > MOST_COLUMNS)
      throw new UnreadableError(
        `The records have over ${MOST_COLUMNS} different keys, which is the limit. Remove those that are not needed.`,
      );
    sink.row(cells, line);
  };
  await reading.feed(
    source,
    jsonRecords(sample, { record, malformed: (line, cause) => reading.account.bad(source.name, line, cause) }),
  );
  sink.end();
}
