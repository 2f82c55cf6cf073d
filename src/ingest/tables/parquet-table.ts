import { arrayBuffer } from 'node:stream/consumers';
import { asyncBufferFromFile, parquetMetadataAsync, parquetReadObjects, parquetSchema } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { errorMessage, InputError } from '../../common/errors.js';
import type { Reading } from '../reading.js';
import { noProgress, type Source } from '../sources/source.js';
import type { TablePlan } from './delimited-table.js';
import { cellOf } from './row-sink.js';

/** Reads a Parquet file a row group at a time. In messages, a row's number stands for its line. */
export async function readParquetTable(source: Source, reading: Reading, plan: TablePlan): Promise<void> {
  const damaged = (error: unknown): never => {
    throw new InputError(`${source.name} is cut short, or is not Parquet (${errorMessage(error)}). Save it again.`);
  };
  const file = source.path ? await asyncBufferFromFile(source.path) : await arrayBuffer(source.chunks(noProgress));
  const metadata = await parquetMetadataAsync(file).catch(damaged);
  const columns = parquetSchema(metadata).children.map(({ element }) => element.name);
  const sink = plan.open({ file: source.name, columns, separator: ',' }, true, []);
  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const rowEnd = rowStart + Number(group.num_rows);
    for (const row of await parquetReadObjects({ file, metadata, compressors, rowStart, rowEnd }).catch(damaged)) {
      sink.row(
        columns.map((name) => cellOf(row[name])),
        ++rowStart,
      );
    }
    reading.progress.advance(source.bytes / metadata.row_groups.length);
  }
  sink.end();
}
