import { extname } from 'node:path';
import { InputError } from '../../common/errors.js';
import { VERSION } from '../../common/package-files.js';
import type { Table } from '../../common/table.js';
import { assertFilePlace, publishFile } from '../artifacts/publish.js';
import { RowEncoder, type TextFormat } from './text-formats.js';

const RESULT_FORMAT_VERSION = 1;
const FILE_FORMATS = ['parquet', 'csv', 'jsonl', 'json'] as const;

/** What a Parquet result says of itself. */
export interface ResultOrigin {
  readonly command: string;
  readonly parameters: Record<string, unknown>;
  readonly sources: Record<string, string>;
  /** Where the data came from, in words. */
  readonly data?: string;
  /** What a report needs beyond the rows. */
  readonly details?: unknown;
  /** For a query, a digest of each statement. */
  readonly statements?: readonly string[];
}

export function resultFormatOf(path: string): TextFormat | 'parquet' | undefined {
  return FILE_FORMATS.find((format) => format === extname(path).slice(1).toLowerCase());
}

/** The format that a result's path asks for. Call it before the work, so that a bad path costs no time. */
export function resultFormat(path: string): TextFormat | 'parquet' {
  const format = resultFormatOf(path);
  if (!format) {
    throw new InputError(`Cannot tell a format from the name ${path}. End it in .parquet, .csv, .jsonl or .json.`);
  }
  assertFilePlace(path);
  return format;
}

export type Append = (table: Table) => void;

/** Writes the tables that `fill` appends as one file. It must append one at least, which may be empty, for the columns. */
export async function streamResult(
  path: string,
  origin: ResultOrigin,
  raw: boolean,
  fill: (append: Append) => void | Promise<void>,
): Promise<void> {
  const format = resultFormat(path);
  await publishFile(path, async (write) => {
    if (format === 'parquet') {
      const { ParquetEncoder } = await import('../parquet/parquet-writer.js');
      const encoder = new ParquetEncoder(write, {
        formatVersion: RESULT_FORMAT_VERSION,
        writtenBy: VERSION,
        ...origin,
      });
      await fill((table) => encoder.append(table));
      encoder.end();
      return;
    }
    const encoder = new RowEncoder(format, raw);
    await fill((table) => {
      for (const piece of encoder.append(table)) write(piece);
    });
    write(encoder.ending);
  });
}

export function publishResult(path: string, table: Table, origin: ResultOrigin, raw = false): Promise<void> {
  return streamResult(path, origin, raw, (append) => append(table));
}

/** `scores.parquet` and `timing.json` give `scores.timing.json`. */
export function companionPath(path: string, ending: string): string {
  return `${path.slice(0, path.length - extname(path).length)}.${ending}`;
}
