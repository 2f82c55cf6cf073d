import { join } from 'node:path';
import {
  AsyncByteQueue,
  type Data,
  Field,
  makeData,
  RecordBatch,
  RecordBatchFileWriter,
  Schema,
  Struct,
  tableFromIPC,
} from 'apache-arrow';
import type { Artifact } from './artifact.js';
import { type Write, writeFile } from './file-writer.js';
import type { StoredFile } from './manifest.js';

/** Columns of equal length, in order. Keep a batch under 2 GiB: Arrow misreads a larger one. */
export type Batch = ReadonlyMap<string, Data>;

class WriteThrough extends AsyncByteQueue {
  constructor(private readonly target: Write) {
    super();
  }

  override write(chunk: Uint8Array): void {
    this.target(chunk);
  }
}

function recordBatch(batch: Batch, metadata: Record<string, string>): RecordBatch {
  const fields = [...batch].map(([name, data]) => new Field(name, data.type, true));
  const children = [...batch.values()];
  const data = makeData({ type: new Struct(fields), length: children[0].length, children });
  return new RecordBatch(new Schema(fields, new Map(Object.entries(metadata))), data);
}

/** Writes an Arrow IPC file batch by batch. `fill` gives at least one, which may be empty, for the columns' types. */
export async function writeArrowFile(
  folder: string,
  path: string,
  metadata: Record<string, string>,
  fill: (writeBatch: (batch: Batch) => void) => void | Promise<void>,
): Promise<StoredFile> {
  let rows = 0;
  const checksum = await writeFile(join(folder, path), async (write) => {
    const writer = new RecordBatchFileWriter();
    let started = false;
    await fill((batch) => {
      const record = recordBatch(batch, metadata);
      if (!started) writer.reset(new WriteThrough(write), record.schema);
      started = true;
      if (record.numRows > 0) writer.write(record);
      rows += record.numRows;
    });
    writer.finish();
  });
  return { path, rows, ...checksum };
}

/** Returns a function from a column's name to its parts, one a batch. They are views of the file in shared memory. */
export function readArrowFile(artifact: Artifact, path: string): (column: string) => readonly Data[] | undefined {
  const table = tableFromIPC(artifact.read(path));
  return (column) => table.getChild(column)?.data.filter((part) => part.length > 0);
}
