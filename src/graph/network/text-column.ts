/** Strings end to end in UTF-8, as Arrow keeps them. In shared memory, a column reaches a worker without a copy. */
export interface TextColumn {
  readonly offsets: Uint32Array;
  readonly bytes: Uint8Array;
}

/** A list of texts for each row, which runs from the row's start to the next. */
export interface TextLists {
  readonly texts: TextColumn;
  readonly starts: Uint32Array;
}

/** Returns a function from row to string. */
export function textReader({ offsets, bytes }: TextColumn): (row: number) => string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return (row) => buffer.toString('utf8', offsets[row], offsets[row + 1]);
}

export function* eachText(column: TextColumn): Generator<string> {
  const read = textReader(column);
  for (let row = 0; row < column.offsets.length - 1; row++) yield read(row);
}

/** The text at each of the rows, each in a column of its own choice. */
export function gatherText(rows: Uint32Array, columnFor: (position: number) => TextColumn): TextColumn {
  const kept = new Uint32Array(new SharedArrayBuffer(4 * (rows.length + 1)));
  for (let i = 0; i < rows.length; i++) {
    const { offsets } = columnFor(i);
    kept[i + 1] = kept[i] + offsets[rows[i] + 1] - offsets[rows[i]];
  }
  return { offsets: kept, bytes: gatherBytes(rows, columnFor, kept) };
}

function gatherBytes(rows: Uint32Array, columnFor: (position: number) => TextColumn, kept: Uint32Array): Uint8Array {
  const selected = new Uint8Array(new SharedArrayBuffer(kept[rows.length]));
  for (let i = 0; i < rows.length; i++) {
    const { offsets, bytes } = columnFor(i);
    for (let from = offsets[rows[i]], to = kept[i], end = kept[i + 1]; to < end; ) selected[to++] = bytes[from++];
  }
  return selected;
}

export function selectText(column: TextColumn, rows: Uint32Array): TextColumn {
  return gatherText(rows, () => column);
}

/** Orders two rows by code point, whatever the locale. */
export function compareText({ offsets, bytes }: TextColumn, a: number, b: number): number {
  const lengthA = offsets[a + 1] - offsets[a];
  const lengthB = offsets[b + 1] - offsets[b];
  for (let i = 0, shared = Math.min(lengthA, lengthB); i < shared; i++) {
    const difference = bytes[offsets[a] + i] - bytes[offsets[b] + i];
    if (difference !== 0) return difference;
  }
  return lengthA - lengthB;
}

export function hashBytes(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = start; i < end; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return hash ^ (hash >>> 15);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** A hash of a text's length, start, middle and end, which costs the same for any length. */
function sketch(view: DataView, start: number, end: number): number {
  if (end - start < 4) return end > start ? view.getUint8(start) + 256 * view.getUint8(end - 1) : 0;
  const ends = Math.imul(view.getInt32(start), 0x9e3779b1) ^ Math.imul(view.getInt32(end - 4), 0x85ebca6b);
  const hash = Math.imul(
    ends ^ (ends >>> 15) ^ (view.getInt32(start + ((end - start - 4) >>> 1)) + end - start),
    0xc2b2ae35,
  );
  return hash ^ (hash >>> 16);
}

function rowsInFilter({ offsets, bytes }: TextColumn, filter: Uint8Array): number[] {
  const view = viewOf(bytes);
  const mask = 8 * filter.length - 1;
  const rows: number[] = [];
  for (let row = 0; row < offsets.length - 1; row++) {
    const bit = sketch(view, offsets[row], offsets[row + 1]) & mask;
    if (filter[bit >> 3] & (1 << (bit & 7))) rows.push(row);
  }
  return rows;
}

/** The rows that hold each of the wanted strings, in one pass that decodes almost no other row. */
export function findRows(column: TextColumn, wanted: Iterable<string>): Map<string, number[]> {
  const found = new Map<string, number[]>();
  for (const text of wanted) found.set(text, []);
  if (found.size === 0) return found;
  const filter = new Uint8Array(2 ** Math.min(24, Math.ceil(Math.log2(found.size)) + 5));
  const mask = 8 * filter.length - 1;
  // The separator keeps halves of surrogate pairs from joining.
  const wantedView = viewOf(Buffer.from([...found.keys()].join(' ')));
  let start = 0;
  for (const text of found.keys()) {
    const end = start + Buffer.byteLength(text);
    const bit = sketch(wantedView, start, end) & mask;
    filter[bit >> 3] |= 1 << (bit & 7);
    start = end + 1;
  }
  const read = textReader(column);
  for (const row of rowsInFilter(column, filter)) found.get(read(row))?.push(row);
  return found;
}

/** A column with buffers of its own, which can move to another thread. */
export function textColumnOf(strings: readonly string[]): TextColumn {
  const offsets = new Uint32Array(strings.length + 1);
  const whole = strings.join('');
  const isAscii = Buffer.byteLength(whole) === whole.length;
  for (let row = 0; row < strings.length; row++)
    offsets[row + 1] = offsets[row] + (isAscii ? strings[row].length : Buffer.byteLength(strings[row]));
  const bytes = Buffer.allocUnsafeSlow(offsets[strings.length]);
  if (isAscii) bytes.write(whole, 'latin1');
  else for (let row = 0; row < strings.length; row++) bytes.write(strings[row], offsets[row]);
  return { offsets, bytes };
}

/** The rows of several columns, one after another. */
export function joinedText(columns: readonly TextColumn[]): TextColumn {
  const sizeOf = ({ offsets }: TextColumn): number => offsets[offsets.length - 1] - offsets[0];
  const offsets = new Uint32Array(columns.reduce((rows, column) => rows + column.offsets.length - 1, 1));
  const bytes = new Uint8Array(columns.reduce((total, column) => total + sizeOf(column), 0));
  let row = 0;
  for (const column of columns) {
    const [first, start] = [column.offsets[0], offsets[row]];
    bytes.set(column.bytes.subarray(first, first + sizeOf(column)), start);
    for (let i = 1; i < column.offsets.length; i++) offsets[++row] = start + column.offsets[i] - first;
  }
  return { offsets, bytes };
}
