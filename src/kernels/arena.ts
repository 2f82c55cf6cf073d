import { RunError } from '../common/errors.js';
import { addressSpaceLimit } from '../common/process/limits.js';
import { formatBytes } from '../common/units.js';
import { Heap } from './heap.js';
import { type Address, affordablePages, createMemory, PAGE_BYTES } from './kernels.js';
import type { Block } from './touch.js';

/** A cache line, so that two threads' scratch never shares one. */
const ALIGNMENT = 64;
const ZERO_PAGE = new Uint8Array(PAGE_BYTES);

export class MemoryLimitError extends RunError {}

/** The heap of the thread that allocates. Blocks come zeroed, and live until it is cleared. */
export class Arena extends Heap {
  /** Told of a block that is about to be written in full. */
  willFill: (block: Block) => void = () => {};
  private top: Address = PAGE_BYTES;

  constructor(private readonly limit: number = (affordablePages(1 / 2) - 1) * PAGE_BYTES) {
    super(createMemory(Math.ceil(limit / PAGE_BYTES) + 1));
  }

  get freeBytes(): number {
    return this.limit - this.top;
  }

  get isEmpty(): boolean {
    return this.top === PAGE_BYTES;
  }

  /** Ends the life of every block. */
  clear(): void {
    // Reading a page that was never written costs no real memory, and writing it would.
    for (let page = PAGE_BYTES; page < this.top; page += PAGE_BYTES) {
      const words = this.u32(page, PAGE_BYTES / 4);
      if (Buffer.compare(this.bytes(page, PAGE_BYTES), ZERO_PAGE) !== 0) words.fill(0);
    }
    this.top = PAGE_BYTES;
  }

  /** `purpose` names the block in the error if it does not fit. */
  allocate(bytes: number, purpose: string): Address {
    if (bytes > this.freeBytes) {
      const cause = addressSpaceLimit() < Infinity ? ' A higher `ulimit -v` gives them up to 4 GiB.' : '';
      throw new MemoryLimitError(
        `There is no room for ${purpose}: it needs ${formatBytes(bytes)}, and ${formatBytes(this.freeBytes)} of the ` +
          `kernels' ${formatBytes(this.limit)} are free. Use fewer or shorter meta-paths in one statement, a selective index, or a part of the data.${cause}`,
      );
    }
    const address = this.top;
    this.shrinkTo(address + bytes);
    const missingPages = Math.ceil((this.top - this.words.byteLength) / PAGE_BYTES);
    if (missingPages > 0) {
      this.memory.grow(missingPages);
      this.refresh();
    }
    return address;
  }

  copy(values: Uint32Array | Float64Array, purpose: string): Address {
    const address = this.allocate(values.byteLength, purpose);
    this.bytes(address, values.byteLength).set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
    return address;
  }

  /** Gives back the end of the latest block, which must still be zero from `end` on. */
  shrinkTo(end: Address): void {
    this.top = Math.ceil(end / ALIGNMENT) * ALIGNMENT;
  }
}
