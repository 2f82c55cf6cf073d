import { arrayBuffer } from 'node:stream/consumers';
import { asyncBufferFromFile, parquetMetadataAsync, parquetReadObjects, parquetSchema } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { errorMessage, InputError } from '../../../../common/errors.js';
import type { Reading } from '../../../reading.js';
import type { Source } from '../../../sources/source.js';
import { noProgress } from '../../../sources/source.js';
import type { TypedColumn } from '../../column.js';
import { convertColumn } from '../../convert/convert-column.js';
import type { InputTable } from '../../table.js';

/** Reads a Parquet file a row group at a time. */
export async function openParquet(source: Source, reading: Reading): Promise<InputTable> {
  const damaged = (error: unknown): never => {
    throw new InputError(`${source.name} is cut short, or is not Parquet (${errorMessage(error)}). Save it again.`);
  };
  const file = source.path ? await asyncBufferFromFile(source.path) : await arrayBuffer(source.chunks(noProgress));
  const metadata = await parquetMetadataAsync(file).catch(damaged);
  const columns = parquetSchema(metadata).children.map(({ element }) => element.name);
  const read = async (column: number, rowStart: number, rowEnd: number): Promise<TypedColumn> => {
    const rows = await parquetReadObjects({
      file,
      metadata,
      compressors,
      rowStart,
      rowEnd,
      columns: [columns[column]],
    }).catch(damaged);
    return { kind: 'values', values: rows.map((row) => row[columns[column]]) };
  };
  return {
    file: source.name,
    columns,
    hasHeader: true,
    layout: 'Parquet',
    placeOf: (line) => `row ${line}`,
    sample: (column) => read(column, 0, Math.min(1000, Number(metadata.num_rows))),
    async *batches(uses) {
      let start = 0;
      for (const group of metadata.row_groups) {
        const rows = Number(group.num_rows);
        const cells = await Promise.all(
          uses().map(async (use) => convertColumn(await read(use.column, start, start + rows), use)),
        );
        yield { rows, cells, firstLine: start + 1 };
        start += rows;
        reading.progress.advance(source.bytes / metadata.row_groups.length);
      }
    },
  };
}
