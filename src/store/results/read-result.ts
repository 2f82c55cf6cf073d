import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { errorMessage, InputError } from '../../common/errors.js';
import type { Cell, Column, Row, Table } from '../../common/table.js';
import { isArtifact, readArtifact } from '../artifacts/artifact.js';
import type { FilesContents } from '../artifacts/files-artifact.js';
import { type ResultOrigin, resultFormat } from './result-file.js';

export interface Result {
  readonly table: Table;
  /** Only Parquet keeps it. */
  readonly origin?: ResultOrigin;
}

/** Columns that hold text even where all of it looks like numbers. */
const NAMING = /^(name|key|of|group|type)$|_key$/;

const PHYSICAL_TYPES: Record<string, Column['type']> = { BYTE_ARRAY: 'text', INT32: 'integer', BOOLEAN: 'flag' };

function columnOf(name: string, values: readonly Cell[]): Column {
  if (typeof values[0] === 'boolean') return { name, type: 'flag', values };
  if (!values.every((value) => value === null || typeof value === 'number')) return { name, type: 'text', values };
  const isWhole = name !== 'score' && values.every((value) => value === null || Number.isInteger(value));
  return { name, type: isWhole ? 'integer' : 'number', values };
}

async function readParquet(bytes: Buffer): Promise<Result> {
  const { parquetMetadata, parquetRead } = await import('hyparquet');
  const file = bytes.buffer.slice(bytes.byteOffset, bytes.byteOffset + bytes.length) as ArrayBuffer;
  const metadata = parquetMetadata(file);
  const columns = metadata.schema.slice(1).map(({ name, type = '', converted_type: meaning }) => ({
    name,
    type: meaning?.startsWith('TIMESTAMP') ? 'time' : (PHYSICAL_TYPES[type] ?? 'number'),
    values: new Array<Cell>(Number(metadata.num_rows)),
  }));
  await parquetRead({
    file,
    metadata,
    onChunk({ columnName, columnData, rowStart }) {
      const { values } = columns.find(({ name }) => name === columnName) as (typeof columns)[number];
      for (let row = 0; row < columnData.length; row++) {
        const value = columnData[row] ?? null;
        values[rowStart + row] =
          value instanceof Date ? value.toISOString() : typeof value === 'bigint' ? Number(value) : value;
      }
    },
  });
  const origin = metadata.key_value_metadata?.find(({ key }) => key === 'oddpath')?.value;
  return { table: { columns }, origin: origin ? JSON.parse(origin) : undefined };
}

async function readCsv(text: string): Promise<Table> {
  const { default: Papa } = await import('papaparse');
  const [names = [], ...rows] = Papa.parse<string[]>(text, { skipEmptyLines: true, delimiter: ',' }).data;
  const columns = names.map((name, column) => {
    const cells = rows.map((row) => row[column] ?? '');
    if (!NAMING.test(name) && cells.length > 0 && cells.every((cell) => cell === 'true' || cell === 'false'))
      return columnOf(
        name,
        cells.map((cell) => cell === 'true'),
      );
    const isNumeric = !NAMING.test(name) && cells.every((cell) => !Number.isNaN(Number(cell)));
    if (isNumeric)
      return columnOf(
        name,
        cells.map((cell) => (cell === '' ? null : Number(cell))),
      );
    return { name, type: 'text' as const, values: cells.map((cell) => cell.replace(/^'(?=[=+\-@\t\r])/, '')) };
  });
  return { columns };
}

function fromRows(rows: readonly Row[]): Table {
  return {
    columns: Object.keys(rows[0] ?? {}).map((name) =>
      columnOf(
        name,
        rows.map((row) => row[name] ?? null),
      ),
    ),
  };
}

/** The path itself, or the main file of the artifact there. */
export function resultFileOf(path: string): string {
  return isArtifact(path)
    ? readArtifact(path, 'files', ({ manifest }) => join(path, (manifest.contents as FilesContents).output))
    : path;
}

/** Reads back a file of rows that oddpath wrote. */
export async function readResult(fileOrFolder: string): Promise<Result> {
  const path = resultFileOf(fileOrFolder);
  const format = resultFormat(path);
  const bytes = readFileSync(path);
  try {
    if (format === 'parquet') return await readParquet(bytes);
    const text = bytes.toString().replace(/^\ufeff/, '');
    if (format === 'csv') return { table: await readCsv(text) };
    const lines = (): Row[] => text.split('\n').flatMap((line) => (line.trim() === '' ? [] : JSON.parse(line)));
    return { table: fromRows(format === 'json' ? JSON.parse(text) : lines()) };
  } catch (error) {
    throw new InputError(
      `${path} is cut short, or is no result in ${format} (${errorMessage(error)}). Compute it again.`,
    );
  }
}
