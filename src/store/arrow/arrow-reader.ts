// Fresh memory costs more than reading does. So only the columns that are asked for are read.
import type { Data, Field } from 'apache-arrow';
import { Type } from 'apache-arrow/enum';
import { Footer } from 'apache-arrow/ipc/metadata/file';
import { Message, type RecordBatch } from 'apache-arrow/ipc/metadata/message';
import { VectorLoader } from 'apache-arrow/visitor/vectorloader';
import type { Artifact } from '../artifacts/artifact.js';

/** The footer's length, and then the word ARROW1. */
const TRAILER_BYTES = 10;
/** A marker, and the length of the message. */
const PREFIX_BYTES = 8;
const STEP_BYTES = 2 ** 18;

/** One column of one batch: a run of the file's bytes, and how to read them. */
interface Part {
  readonly position: number;
  readonly bytes: number;
  readonly nodes: RecordBatch['nodes'];
  /** Counted from `position`. */
  readonly buffers: RecordBatch['buffers'];
}

/** A field and those within it, in the order of the file. */
function flattened(field: Field): Field[] {
  return [field, ...(field.type.children ?? []).flatMap(flattened)];
}

function partsOf(fields: readonly Field[], { nodes, buffers }: RecordBatch, body: number): Part[] {
  const [nodesLeft, buffersLeft] = [[...nodes], [...buffers]];
  return fields.map(flattened).map((nested) => {
    // Each has a buffer for its nulls, and one for its values or offsets. Text has both of those.
    const own = buffersLeft.splice(0, 2 * nested.length + nested.filter(({ typeId }) => typeId === Type.Utf8).length);
    const start = own[0].offset;
    return {
      position: body + start,
      bytes: Math.max(...own.map(({ offset, length }) => offset + length)) - start,
      nodes: nodesLeft.splice(0, nested.length),
      buffers: own.map(({ offset, length }) => ({ offset: offset - start, length })),
    };
  });
}

/** An Arrow file of an artifact, whose checksum has been checked. */
export class ArrowReader {
  private readonly fields: readonly Field[];
  private readonly batches: readonly Part[][];

  constructor(
    private readonly artifact: Artifact,
    private readonly path: string,
  ) {
    const size = artifact.check(path);
    const read = (start: number, length: number): Buffer => this.read(Buffer.allocUnsafeSlow(length), start);
    const footerBytes = read(size - TRAILER_BYTES, 4).readInt32LE();
    const footer = Footer.decode(read(size - TRAILER_BYTES - footerBytes, footerBytes));
    this.fields = footer.schema.fields;
    this.batches = Array.from(footer.recordBatches(), ({ offset, metaDataLength }) => {
      const message = Message.decode(read(offset + PREFIX_BYTES, metaDataLength - PREFIX_BYTES));
      return partsOf(this.fields, message.header() as RecordBatch, offset + metaDataLength);
    });
  }

  /** A column's parts, one a batch, in memory that threads can share. */
  column(name: string): Data[] | undefined {
    const at = this.placeOf(name);
    if (at < 0) return undefined;
    return this.batches.map((parts) => {
      const bytes = new Uint8Array(new SharedArrayBuffer(parts[at].bytes));
      let filled = 0;
      // In a virtual machine, a fresh page that the system writes to faults a second time when it is read.
      for (const piece of this.pieces(parts[at])) filled += piece.copy(bytes, filled);
      return this.load(at, parts[at], bytes);
    });
  }

  /** Whether two columns are stored alike. It keeps neither in memory. */
  areEqual(first: string, second: string): boolean {
    return this.batches.every((parts) => {
      const [a, b] = [parts[this.placeOf(first)], parts[this.placeOf(second)]];
      if (JSON.stringify(a.buffers) !== JSON.stringify(b.buffers)) return false;
      const others = this.pieces(b);
      for (const piece of this.pieces(a)) if (!piece.equals(others.next().value as Buffer)) return false;
      return true;
    });
  }

  /** Yields for each batch a function that reads its columns. What it reads is overwritten by the next batch. */
  *stream(): Generator<(column: string) => Data> {
    const buffers = this.fields.map((_, at) =>
      Buffer.allocUnsafeSlow(this.batches.reduce((most, parts) => Math.max(most, parts[at].bytes), 0)),
    );
    for (const parts of this.batches) {
      yield (name) => {
        const at = this.placeOf(name);
        return this.load(at, parts[at], this.read(buffers[at].subarray(0, parts[at].bytes), parts[at].position));
      };
    }
  }

  private placeOf(column: string): number {
    return this.fields.findIndex(({ name }) => name === column);
  }

  private load(at: number, { nodes, buffers }: Part, bytes: Uint8Array): Data {
    return new VectorLoader(bytes, nodes, buffers, new Map()).visit(this.fields[at]);
  }

  private *pieces({ position, bytes }: Part): Generator<Buffer> {
    const buffer = Buffer.allocUnsafeSlow(Math.min(STEP_BYTES, bytes));
    for (let at = 0; at < bytes; at += STEP_BYTES) yield this.read(buffer.subarray(0, bytes - at), position + at);
  }

  private read(target: Buffer, position: number): Buffer {
    return this.artifact.readInto(this.path, target, position);
  }
}
