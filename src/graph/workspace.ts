import type { Arena } from '../kernels/arena.js';
import type { Address } from '../kernels/kernels.js';
import { PACKED_SLACK_BYTES } from './packed-matrix.js';

/** Room for a sparse vector: u32 ids beside f64 values. */
export interface VectorSpace {
  readonly ids: Address;
  readonly values: Address;
}

/** One thread's scratch memory, for vectors of up to `width` entries. The dense sums are zero between uses. */
export interface Workspace {
  readonly width: number;
  readonly walkSums: Address;
  readonly vectors: readonly [VectorSpace, VectorSpace, VectorSpace];
  readonly referenceSums: Address;
  readonly referenceTouched: Address;
  /** Keeps traversed rows while they are in use: `cacheEntries` entries, and room for one full row more. */
  readonly cache: VectorSpace;
  readonly cacheEntries: number;
}

const CACHE_ENTRIES = 8_000_000;
const BYTES_PER_VERTEX = 68;

/** Hands out workspaces, and keeps them for the next job. Pages that are never touched cost no real memory. */
export class Workspaces {
  private held: Workspace[] = [];

  constructor(
    private readonly arena: Arena,
    private readonly cacheEntries: number = CACHE_ENTRIES,
  ) {}

  /** As many as `wanted` where they fit in half of the free memory, and at least one. */
  take(wanted: number, width: number): Workspace[] {
    this.held = this.held.filter((workspace) => workspace.width >= width);
    const bytes = BYTES_PER_VERTEX * width + 12 * this.cacheEntries;
    const most = Math.max(1, this.held.length + Math.floor(this.arena.freeBytes / 2 / bytes));
    while (this.held.length < Math.min(wanted, most)) this.held.push(this.allocate(width));
    return this.held.slice(0, wanted);
  }

  private allocate(width: number): Workspace {
    const block = (bytes: number): Address => this.arena.allocate(bytes, "a thread's scratch memory");
    // The kernels write one id past the end of a list.
    const vector = (length: number): VectorSpace => ({ ids: block(4 * (length + 1)), values: block(8 * length) });
    return {
      width,
      walkSums: block(8 * width),
      vectors: [vector(width), vector(width), vector(width)],
      referenceSums: block(8 * width + PACKED_SLACK_BYTES),
      referenceTouched: block(4 * (width + 1)),
      cache: vector(this.cacheEntries + width),
      cacheEntries: this.cacheEntries,
    };
  }
}
