import { check } from '../columnar/faults.js';

/** A table of a flatbuffer. Unlike apache-arrow's own reader, this one throws where a damaged file points past its end. */
export class FlatTable {
  private constructor(
    private readonly bytes: Buffer,
    private readonly at: number,
  ) {}

  static root(bytes: Buffer): FlatTable {
    return new FlatTable(bytes, bytes.readUInt32LE(0));
  }

  integer(field: number, size: 1 | 2 | 4 | 8, usual = 0): number {
    const at = this.placeOf(field);
    if (at === undefined) return usual;
    return size === 8 ? Number(this.bytes.readBigInt64LE(at)) : this.bytes.readIntLE(at, size);
  }

  text(field: number): string {
    return this.vector(field, 1).toString();
  }

  table(field: number): FlatTable | undefined {
    const at = this.placeOf(field);
    return at === undefined ? undefined : new FlatTable(this.bytes, this.follow(at));
  }

  tables(field: number): FlatTable[] {
    const { byteOffset, length } = this.vector(field, 4);
    const start = byteOffset - this.bytes.byteOffset;
    return Array.from({ length: length / 4 }, (_, item) => new FlatTable(this.bytes, this.follow(start + 4 * item)));
  }

  /** A vector of structs, each of so many 64-bit integers. */
  structs(field: number, words: number): number[][] {
    const bytes = this.vector(field, 8 * words);
    return Array.from({ length: bytes.length / (8 * words) }, (_, item) =>
      Array.from({ length: words }, (_, word) => Number(bytes.readBigInt64LE(8 * (words * item + word)))),
    );
  }

  private vector(field: number, itemBytes: number): Buffer {
    const at = this.placeOf(field);
    if (at === undefined) return this.bytes.subarray(0, 0);
    const start = this.follow(at) + 4;
    const end = start + itemBytes * this.bytes.readUInt32LE(start - 4);
    check(end <= this.bytes.length, 'a list in its metadata is too long');
    return this.bytes.subarray(start, end);
  }

  private follow(at: number): number {
    return at + this.bytes.readUInt32LE(at);
  }

  private placeOf(field: number): number | undefined {
    const layout = this.at - this.bytes.readInt32LE(this.at);
    const slot = 4 + 2 * field;
    const offset = slot < this.bytes.readUInt16LE(layout) ? this.bytes.readUInt16LE(layout + slot) : 0;
    return offset === 0 ? undefined : this.at + offset;
  }
}
