import { check, Refusal } from '../columnar/faults.js';
import type { Read } from '../columnar/file-bytes.js';
import { FlatTable } from './flatbuffer.js';
import type { Column } from './schema.js';
import { columnsIn } from './schema.js';

/** The numbers of the fields in the tables of the format's Message.fbs and File.fbs. */
const MESSAGE = { kind: 1, header: 2, bodyBytes: 3 };
const BATCH = { rows: 0, nodes: 1, buffers: 2, compression: 3, viewedBuffers: 4 };
const DICTIONARY = { id: 0, batch: 1, isDelta: 2 };
const FOOTER = { schema: 1, dictionaries: 2, batches: 3 };
const KIND = { schema: 1, dictionary: 2, batch: 3 };
const SIGNATURE = 'ARROW1';
const CODECS = ['LZ4_FRAME', 'ZSTD'];

interface Message {
  readonly kind: number;
  readonly header: FlatTable;
  readonly bodyStart: number;
  readonly end: number;
}

/** Where the message of some rows, or of some entries of a dictionary, starts. */
export interface Part {
  readonly start: number;
  readonly bytes: number;
  readonly rows: number;
}

/** By id. A stream may add to a dictionary, which does not change the earlier rows, or replace it. */
export type Dictionaries = ReadonlyMap<number, readonly Part[]>;

export interface Batch extends Part {
  readonly firstRow: number;
  /** The same object for as long as none is replaced. */
  readonly dictionaries: Dictionaries;
}

export interface Contents {
  readonly columns: readonly Column[];
  readonly batches: readonly Batch[];
  /** A stream need not mark its end, but one that was cut does not either. */
  readonly lacksEnd: boolean;
}

/** Nothing, at the mark of a stream's end. */
function messageAt(read: Read, start: number): Message | undefined {
  // Before Arrow 0.15 there was no marker in front of the length.
  const at = read(start, 4).readInt32LE() === -1 ? start + 4 : start;
  const length = read(at, 4).readInt32LE();
  if (length === 0) return undefined;
  const message = FlatTable.root(read(at + 4, length));
  const [header, bodyBytes] = [message.table(MESSAGE.header), message.integer(MESSAGE.bodyBytes, 8)];
  check(header && bodyBytes >= 0, 'a message is empty');
  const bodyStart = at + 4 + length;
  read(bodyStart + bodyBytes, 0);
  return { kind: message.integer(MESSAGE.kind, 1), header, bodyStart, end: bodyStart + bodyBytes };
}

function batchIn(message: Message | undefined): FlatTable {
  const batch = message?.kind === KIND.dictionary ? message.header.table(DICTIONARY.batch) : message?.header;
  check(batch && (message?.kind === KIND.dictionary || message?.kind === KIND.batch), 'a message holds no rows');
  return batch;
}

/** The arrays of a part, in the order of the schema with each field before its children. */
export interface Body {
  readonly nodes: readonly (readonly number[])[];
  /** Each as its place in the file, and its length. */
  readonly buffers: readonly (readonly number[])[];
  /** For each array of views, how many more buffers it has. */
  readonly viewedBuffers: readonly number[];
  readonly codec?: string;
}

export function bodyOf(read: Read, { start }: Part): Body {
  const message = messageAt(read, start) as Message;
  const batch = batchIn(message);
  const compression = batch.table(BATCH.compression);
  const buffers = batch.structs(BATCH.buffers, 2).map(([offset, length]) => {
    check(offset >= 0 && message.bodyStart + offset + length <= message.end, 'a buffer lies outside its batch');
    return [message.bodyStart + offset, length];
  });
  return {
    nodes: batch.structs(BATCH.nodes, 2),
    buffers,
    viewedBuffers: batch.structs(BATCH.viewedBuffers, 1).flat(),
    codec: compression && (CODECS[compression.integer(0, 1)] ?? 'an unknown method'),
  };
}

function batchesOf(messages: Iterable<[start: number, message: Message | undefined]>): Batch[] {
  const batches: Batch[] = [];
  let dictionaries = new Map<number, Part[]>();
  let firstRow = 1;
  for (const [start, message] of messages) {
    const rows = batchIn(message).integer(BATCH.rows, 8);
    const { kind, header, end } = message as Message;
    const part = { start, bytes: end - start, rows };
    check(rows >= 0, 'its rows are miscounted');
    if (kind === KIND.batch) {
      if (rows > 0) batches.push({ ...part, firstRow, dictionaries });
      firstRow += rows;
      continue;
    }
    const id = header.integer(DICTIONARY.id, 8);
    if (header.integer(DICTIONARY.isDelta, 1) && dictionaries.has(id)) dictionaries.get(id)?.push(part);
    else dictionaries = new Map(dictionaries).set(id, [part]);
  }
  return batches;
}

function fileContents(read: Read, size: number): Contents {
  const end = size - SIGNATURE.length;
  check(read(end, SIGNATURE.length).toString() === SIGNATURE, "it lacks Arrow's footer");
  const length = read(end - 4, 4).readInt32LE();
  const footer = FlatTable.root(read(end - 4 - length, length));
  function* messages(): Generator<[number, Message | undefined]> {
    for (const list of [FOOTER.dictionaries, FOOTER.batches])
      for (const [start] of footer.structs(list, 3)) yield [start, messageAt(read, start)];
  }
  return { columns: columnsIn(footer.table(FOOTER.schema)), batches: batchesOf(messages()), lacksEnd: false };
}

function streamContents(read: Read, size: number): Contents {
  const first = messageAt(read, 0);
  check(first?.kind === KIND.schema, 'it has no schema');
  let at = first.end;
  function* messages(): Generator<[number, Message]> {
    for (let message: Message | undefined; at < size; at = message.end) {
      message = messageAt(read, at);
      if (!message) return;
      yield [at, message];
    }
  }
  const [columns, batches] = [columnsIn(first.header), batchesOf(messages())];
  if (size > at + 8)
    throw new Refusal('other bytes follow the end of its Arrow stream. If they are more streams, give each a file.');
  return { columns, batches, lacksEnd: at === size };
}

/** Of an Arrow file or stream. It reads none of the rows. */
export function contentsOf(read: Read, size: number): Contents {
  return read(0, SIGNATURE.length).toString() === SIGNATURE ? fileContents(read, size) : streamContents(read, size);
}
