import type { Data } from 'apache-arrow';
import { Footer } from 'apache-arrow/ipc/metadata/file';
import { Message, type RecordBatch } from 'apache-arrow/ipc/metadata/message';
import { VectorLoader } from 'apache-arrow/visitor/vectorloader';
import type { Artifact } from './artifact.js';

/** The footer's length, and then the word ARROW1. */
const TRAILER_BYTES = 10;
/** A marker, and the length of the message. */
const PREFIX_BYTES = 8;

/**
 * Checks an Arrow file, and then yields its batches through one buffer, so that each overwrites the one before. Fresh
 * memory costs more than reading does, which makes this the fast way to copy from a file.
 */
export function* streamBatches(artifact: Artifact, path: string): Generator<(column: string) => Data> {
  const size = artifact.check(path);
  const read = (start: number, length: number): Buffer =>
    artifact.readInto(path, Buffer.allocUnsafeSlow(length), start);
  const footerBytes = read(size - TRAILER_BYTES, 4).readInt32LE();
  const footer = Footer.decode(read(size - TRAILER_BYTES - footerBytes, footerBytes));
  const { fields } = footer.schema;
  const blocks = [...footer.recordBatches()];
  const buffer = Buffer.allocUnsafeSlow(blocks.reduce((most, { bodyLength }) => Math.max(most, bodyLength), 0));
  for (const { offset, metaDataLength, bodyLength } of blocks) {
    const header = Message.decode(read(offset + PREFIX_BYTES, metaDataLength - PREFIX_BYTES)).header() as RecordBatch;
    const body = artifact.readInto(path, buffer.subarray(0, bodyLength), offset + metaDataLength);
    const columns = new VectorLoader(body, header.nodes, header.buffers, new Map()).visitMany(fields);
    yield (column) => columns[fields.findIndex(({ name }) => name === column)];
  }
}
