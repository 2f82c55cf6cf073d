import { InputError, RunError } from '../common/errors.js';
import { formatBytes } from '../common/units.js';
import { type Address, affordablePages, loadTextKernels, MOST_PAGES, type OwnMemory, PAGE_BYTES } from './kernels.js';
import type { TextKernels } from './text-kernels.js';

/** The kernels' own constants lie below. */
export const FIRST_ADDRESS: Address = 4096;
/** The kernels read and write 16 bytes at a time, also at a block's end. */
const SPARE_BYTES = 16;
/** Each thread has such a memory, and so has each column of keys. */
const SHARE_OF_ADDRESS_SPACE = 1 / 16;

/** The first address that is free after a block. */
export function past(block: Address, bytes: number): Address {
  return 16 * Math.ceil((block + bytes + SPARE_BYTES) / 16);
}

/** The kernels for text, with a memory that no one else has. Its views die when it grows. */
export class TextHeap {
  readonly kernels: TextKernels;
  bytes: Buffer;
  words: Uint32Array;
  /** Where the next block goes. */
  top: Address = FIRST_ADDRESS;
  private readonly memory: OwnMemory;
  private readonly mostPages = affordablePages(SHARE_OF_ADDRESS_SPACE);

  constructor() {
    const loaded = loadTextKernels<TextKernels>(this.mostPages);
    this.kernels = loaded.kernels;
    this.memory = loaded.memory;
    this.bytes = Buffer.from(this.memory.buffer);
    this.words = new Uint32Array(this.memory.buffer);
  }

  /** The block holds whatever was there before. */
  allocate(bytes: number): Address {
    const block = this.top;
    this.top = past(block, bytes);
    if (this.top > this.bytes.length) this.grow();
    return block;
  }

  /** Grows now, so that the views stay alive while so many more bytes are allocated. */
  makeRoom(bytes: number): void {
    this.top = this.allocate(bytes);
  }

  /** What lies in the heap already stays where it is. */
  copy(values: ArrayBufferView): Address {
    if (values.buffer === this.memory.buffer) return values.byteOffset;
    const block = this.allocate(values.byteLength);
    this.bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), block);
    return block;
  }

  /** A copy that outlives the block. */
  take(block: Address, bytes: number): ArrayBuffer {
    return this.memory.buffer.slice(block, block + bytes);
  }

  takeWords(block: Address, count: number): Uint32Array {
    return new Uint32Array(this.take(block, 4 * count));
  }

  /** A copy of a column of texts. */
  takeTexts(offsets: Address, bytes: Address, count: number): { offsets: Uint32Array; bytes: Uint8Array } {
    const ends = this.takeWords(offsets, count + 1);
    return { offsets: ends, bytes: new Uint8Array(this.take(bytes, ends[count])) };
  }

  private grow(): void {
    const [had, needed] = [this.bytes.length / PAGE_BYTES, Math.ceil(this.top / PAGE_BYTES)];
    if (needed >= MOST_PAGES)
      throw new InputError(
        'One column needs over 4 GiB for its text or keys, which is the limit. Ingest a part of the data.',
      );
    if (needed >= this.mostPages)
      throw new RunError(
        `One column needs over ${formatBytes(this.mostPages * PAGE_BYTES)} for its text or keys, which is its share of the address space. Raise \`ulimit -v\`.`,
      );
    this.memory.grow(Math.min(this.mostPages - 1, Math.max(needed, Math.ceil(1.5 * had))) - had);
    this.bytes = Buffer.from(this.memory.buffer);
    this.words = new Uint32Array(this.memory.buffer);
  }
}

let own: TextHeap | undefined;

/** Lends this thread's heap for text to some work, which must copy out what it keeps. */
export function withTextHeap<T>(work: (heap: TextHeap) => T): T {
  own ??= new TextHeap();
  const { top } = own;
  try {
    return work(own);
  } finally {
    own.top = top;
  }
}
