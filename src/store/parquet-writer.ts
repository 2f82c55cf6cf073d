import { type BasicType, ByteWriter, type ColumnSource, ParquetWriter, schemaFromColumnData } from 'hyparquet-writer';
import { RunError } from '../common/errors.js';
import { memo } from '../common/memo.js';
import { type Cell, type Column, rowCount, type Table } from '../common/table.js';

const PARQUET_TYPES: Record<Column['type'], BasicType> = {
  text: 'STRING',
  integer: 'INT32',
  number: 'DOUBLE',
  flag: 'BOOLEAN',
  time: 'TIMESTAMP',
};
const ROW_GROUP_ROWS = 100_000;
// The footer opens with its version, as a Thrift field header and a zigzag number.
const VERSION_FIELD = 0x15;
const VERSION_ONE = 0x02;

/** parquetjs-lite reads only version 1 footers and plain encoding. The version has no bearing on other readers. */
function markAsVersionOne(ending: Buffer): void {
  const footer = ending.length - 8 - ending.readUInt32LE(ending.length - 8);
  if (ending[footer] !== VERSION_FIELD)
    throw new RunError('hyparquet-writer wrote an unknown footer. Reinstall oddpath.');
  ending[footer + 1] = VERSION_ONE;
}

function parquetType({ type, values }: Column): BasicType {
  // A double holds every count exactly, and parquetjs-lite rounds large 64-bit integers.
  const overflows = type === 'integer' && values.some((value) => value !== null && value !== (Number(value) | 0));
  return overflows ? 'DOUBLE' : PARQUET_TYPES[type];
}

/** Views of one buffer. The writer's own conversion allocates one for each cell, which is most of its time. */
function encodedTexts(cells: readonly Cell[]): (Uint8Array | null)[] {
  const texts = cells.map((cell) => String(cell ?? ''));
  const room = Buffer.allocUnsafeSlow(3 * texts.reduce((total, { length }) => total + length, 0));
  let end = 0;
  return texts.map((text, row) => {
    const start = end;
    let at = 0;
    for (; at < text.length && text.charCodeAt(at) < 0x80; at++) room[end++] = text.charCodeAt(at);
    if (at < text.length) end += room.write(text.slice(at), end);
    return cells[row] === null ? null : new Uint8Array(room.buffer, start, end - start);
  });
}

function converted(type: Column['type'], cells: Cell[]): unknown[] {
  if (type === 'text') return encodedTexts(cells);
  if (type !== 'time') return cells;
  const known = new Map<Cell, bigint>();
  return cells.map((cell) => (cell === null ? null : memo(known, cell, () => BigInt(Date.parse(String(cell))))));
}

/** Turns tables with the same columns into one Parquet file, holding one row group at a time. */
export class ParquetEncoder {
  private readonly bytes = new ByteWriter();
  private writer: ParquetWriter | undefined;
  private held: { name: string; type: Column['type']; cells: Cell[] }[] = [];

  /** `metadata` is kept as JSON under the key `oddpath`. */
  constructor(
    private readonly write: (bytes: Uint8Array) => void,
    private readonly metadata: object,
  ) {}

  /** The first table, which may be empty, fixes the columns. */
  append(table: Table): void {
    if (!this.writer) this.start(table);
    for (let row = 0; row < rowCount(table); ) {
      const end = Math.min(rowCount(table), row + ROW_GROUP_ROWS - this.held[0].cells.length);
      for (const [i, { cells }] of this.held.entries())
        for (let at = row; at < end; at++) cells.push(table.columns[i].values[at]);
      if (this.held[0].cells.length === ROW_GROUP_ROWS) this.flush();
      row = end;
    }
  }

  end(): void {
    this.flush();
    this.writer?.finish();
    const ending = this.take();
    markAsVersionOne(ending);
    this.write(ending);
  }

  private start({ columns }: Table): void {
    const columnData = columns.map((column) => ({
      name: column.name,
      data: [],
      type: parquetType(column),
      nullable: true,
    }));
    const kvMetadata = [{ key: 'oddpath', value: JSON.stringify(this.metadata) }];
    this.writer = new ParquetWriter({ writer: this.bytes, schema: schemaFromColumnData({ columnData }), kvMetadata });
    this.held = columns.map(({ name, type }) => ({ name, type, cells: [] }));
  }

  private flush(): void {
    const columnData = this.held.map(
      ({ name, type, cells }): ColumnSource => ({
        name,
        data: converted(type, cells.splice(0)),
        encoding: 'PLAIN',
        statistics: type !== 'text',
      }),
    );
    this.writer?.write({ columnData, rowGroupSize: ROW_GROUP_ROWS });
    this.write(this.take());
  }

  private take(): Buffer {
    const taken = Buffer.from(new Uint8Array(this.bytes.buffer, 0, this.bytes.index));
    this.bytes.index = 0;
    return taken;
  }
}

export function encodeParquet(table: Table, metadata: object): Uint8Array {
  const pieces: Uint8Array[] = [];
  const encoder = new ParquetEncoder((piece) => pieces.push(piece), metadata);
  encoder.append(table);
  encoder.end();
  return Buffer.concat(pieces);
}
