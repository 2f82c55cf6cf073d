import { type BasicType, parquetWriteBuffer } from 'hyparquet-writer';
import { RunError } from '../common/errors.js';
import type { Cell, Column, Table } from '../common/table.js';

const PARQUET_TYPES: Record<Column['type'], BasicType> = { text: 'STRING', integer: 'INT32', number: 'DOUBLE' };
const ROW_GROUP_ROWS = 100_000;
// The footer opens with its version, as a Thrift field header and a zigzag number.
const VERSION_FIELD = 0x15;
const VERSION_ONE = 0x02;

/** parquetjs-lite reads only version 1 footers and plain encoding. The version has no bearing on other readers. */
function markAsVersionOne(file: Buffer): void {
  const footer = file.length - 8 - file.readUInt32LE(file.length - 8);
  if (file[footer] !== VERSION_FIELD)
    throw new RunError('hyparquet-writer wrote an unknown footer. Reinstall oddpath.');
  file[footer + 1] = VERSION_ONE;
}

function parquetType({ type, values }: Column): BasicType {
  // A double holds every count exactly, and parquetjs-lite rounds large 64-bit integers.
  const overflows = type === 'integer' && values.some((value) => value !== null && value !== (Number(value) | 0));
  return overflows ? 'DOUBLE' : PARQUET_TYPES[type];
}

/** The writer's own encoder allocates for each value, which is most of its time. */
function encodeAll(texts: readonly Cell[]): (Buffer | null)[] {
  return texts.map((text) => (text === null ? null : Buffer.from(String(text))));
}

/** The table as a Parquet file, with `metadata` as JSON under the key `oddpath`. */
export function encodeParquet(table: Table, metadata: object): Uint8Array {
  const file = Buffer.from(
    parquetWriteBuffer({
      columnData: table.columns.map((column) => ({
        name: column.name,
        data: column.type === 'text' ? encodeAll(column.values) : (column.values as unknown[]),
        type: parquetType(column),
        nullable: true,
        encoding: 'PLAIN',
        statistics: column.type !== 'text',
      })),
      rowGroupSize: ROW_GROUP_ROWS,
      kvMetadata: [{ key: 'oddpath', value: JSON.stringify(metadata) }],
    }),
  );
  markAsVersionOne(file);
  return file;
}
