import type { Links } from './edge-table.js';

const MOST_SCANNED = 32;

/** Adds each pair once, where all the links of one vertex come together. */
export class DistinctLinks {
  private from = -1;
  private count = 0;
  private readonly few = new Uint32Array(MOST_SCANNED);
  private readonly more = new Set<number>();

  constructor(private readonly links: Links) {}

  add(from: number, to: number): void {
    if (from !== this.from) {
      if (this.count === MOST_SCANNED) this.more.clear();
      this.from = from;
      this.count = 0;
    }
    const { few, count } = this;
    for (let i = 0; i < count; i++) if (few[i] === to) return;
    if (count < MOST_SCANNED) few[this.count++] = to;
    else if (this.more.has(to)) return;
    else this.more.add(to);
    this.links.add(from, to);
  }
}
