import { extname } from 'node:path';
import { InputError } from '../common/errors.js';
import type { Table } from '../common/table.js';
import { VERSION } from '../common/version.js';
import { assertFilePlace, publishFile } from './publish.js';
import { encodeText, type TextFormat } from './text-formats.js';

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

export async function publishResult(path: string, table: Table, origin: ResultOrigin, raw = false): Promise<void> {
  const format = resultFormat(path);
  await publishFile(path, async (write) => {
    if (format === 'parquet') {
      const { encodeParquet } = await import('./parquet-writer.js');
      write(encodeParquet(table, { formatVersion: RESULT_FORMAT_VERSION, writtenBy: VERSION, ...origin }));
    } else {
      for (const piece of encodeText(table, format, raw)) write(piece);
    }
  });
}

/** `scores.parquet` and `timing.json` give `scores.timing.json`. */
export function companionPath(path: string, ending: string): string {
  return `${path.slice(0, path.length - extname(path).length)}.${ending}`;
}
