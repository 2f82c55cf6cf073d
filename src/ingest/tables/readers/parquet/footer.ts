import type { ColumnChunk } from 'hyparquet';
import { parquetMetadata, parquetSchema } from 'hyparquet/src/metadata.js';
import { check, Refusal } from '../columnar/faults.js';
import type { Read } from '../columnar/file-bytes.js';
import type { Chunk } from './pages.js';
import type { Field } from './schema.js';
import { fieldsOf, leavesOf } from './schema.js';

export interface RowGroup {
  /** From 1, as is its first row. */
  readonly number: number;
  readonly firstRow: number;
  readonly rows: number;
  readonly chunks: readonly Chunk[];
}

/** The footer's length, and a signature. */
const TRAILER_BYTES = 8;

function chunkOf({ meta_data: meta, crypto_metadata, file_path }: ColumnChunk): Chunk {
  if (file_path) throw new Refusal(`its rows lie in other files, such as ${file_path}. Name their folder.`);
  const [dictionary, data] = [meta?.dictionary_page_offset, meta?.data_page_offset].map(Number);
  return {
    start: dictionary > 0 && !(data > 0 && data < dictionary) ? dictionary : data,
    bytes: Number(meta?.total_compressed_size),
    unpackedBytes: Number(meta?.total_uncompressed_size ?? 0),
    values: Number(meta?.num_values),
    codec: meta?.codec ?? 'an unknown method',
    isEncrypted: crypto_metadata !== undefined,
  };
}

/** The columns, and the row groups that have rows. */
export function readFooter(read: Read, size: number): { fields: Field[]; groups: RowGroup[] } {
  const trailer = read(size - TRAILER_BYTES, TRAILER_BYTES);
  const signature = trailer.toString('latin1', 4);
  if (signature === 'PARE') throw new Refusal('it is encrypted Parquet. Save it without encryption.');
  check(signature === 'PAR1', "it lacks Parquet's footer");
  const length = trailer.readUInt32LE() + TRAILER_BYTES;
  const metadata = parquetMetadata(new Uint8Array(read(size - length, length)));
  const fields = fieldsOf(parquetSchema(metadata));
  const leaves = fields.flatMap(leavesOf).length;
  let total = 0;
  const groups = metadata.row_groups.map(({ num_rows, columns }, at): RowGroup => {
    const rows = Number(num_rows);
    check(rows >= 0 && columns.length === leaves, `row group ${at + 1} does not fit the schema`);
    total += rows;
    return { number: at + 1, firstRow: total - rows + 1, rows, chunks: columns.map(chunkOf) };
  });
  // Some writers leave the total at 0.
  check(!metadata.num_rows || Number(metadata.num_rows) === total, 'its rows are miscounted');
  check(
    fields.every(({ name }) => typeof name === 'string'),
    'a column has no name',
  );
  return { fields, groups: groups.filter(({ rows }) => rows > 0) };
}
