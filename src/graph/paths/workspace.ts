import type { Arena } from '../../kernels/arena.js';
import type { Address } from '../../kernels/kernels.js';
import { PACKED_SLACK_BYTES } from '../matrix/packed-matrix.js';
import { type Route, type Widths, widthsOf } from './route.js';

/** Room for a sparse vector: u32 ids beside f64 values. */
export interface VectorSpace {
  readonly ids: Address;
  readonly values: Address;
}

/** One thread's scratch memory. The dense sums are zero between uses. */
export interface Workspace {
  readonly walkSums: Address;
  readonly vectors: readonly [VectorSpace, VectorSpace, VectorSpace];
  readonly referenceSums: Address;
  readonly referenceTouched: Address;
  /** Keeps traversed rows while they are in use: `cacheEntries` entries, and room for one full row more. */
  readonly cache: VectorSpace;
  readonly cacheEntries: number;
}

const CACHE_ENTRIES = 8_000_000;
const SHARE_OF_FREE = 0.8;
const BYTES_PER_VERTEX = { anywhere: 44, end: 24 };
const NO_WIDTHS: Widths = { anywhere: 0, end: 0 };

/** Hands out workspaces, and keeps them for the next job. Pages that are never touched cost no real memory. */
export class Workspaces {
  private held: Workspace[] = [];
  private widths = NO_WIDTHS;

  constructor(
    private readonly arena: Arena,
    private readonly cacheEntries: number = CACHE_ENTRIES,
  ) {}

  /** As many as `wanted` where they fit in most of the free memory, and at least one. */
  take(wanted: number, routes: Iterable<Route>): Workspace[] {
    const needed = widthsOf(routes);
    const [anywhere, end] = (['anywhere', 'end'] as const).map((place) => Math.max(needed[place], this.widths[place]));
    if (anywhere > this.widths.anywhere || end > this.widths.end) this.held = [];
    this.widths = { anywhere, end };
    const bytes = BYTES_PER_VERTEX.anywhere * anywhere + BYTES_PER_VERTEX.end * end + 12 * this.cacheEntries;
    const most = Math.max(1, this.held.length + Math.floor((SHARE_OF_FREE * this.arena.freeBytes) / bytes));
    while (this.held.length < Math.min(wanted, most)) this.held.push(this.allocate(this.widths));
    return this.held.slice(0, wanted);
  }

  /** For when the arena is cleared. */
  forget(): void {
    this.held = [];
    this.widths = NO_WIDTHS;
  }

  private allocate({ anywhere, end }: Widths): Workspace {
    const block = (bytes: number): Address => this.arena.allocate(bytes, "a thread's scratch memory");
    // The kernels write one id past the end of a list.
    const vector = (length: number): VectorSpace => ({ ids: block(4 * (length + 1)), values: block(8 * length) });
    return {
      walkSums: block(8 * anywhere),
      vectors: [vector(anywhere), vector(anywhere), vector(anywhere)],
      referenceSums: block(8 * end + PACKED_SLACK_BYTES),
      referenceTouched: block(4 * (end + 1)),
      cache: vector(this.cacheEntries + end),
      cacheEntries: this.cacheEntries,
    };
  }
}
