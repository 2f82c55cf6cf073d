import { lineOf } from '../../tables/cells.js';
import type { Fault, RowBatch } from '../../tables/table.js';

/** Marks the rows of a batch that give no edge. A row's first fault is the one reported. */
export class Rejects {
  readonly faults: Fault[] = [];
  marks: Uint8Array | undefined;

  constructor(private readonly batch: RowBatch) {}

  has(row: number): boolean {
    return this.marks !== undefined && this.marks[row] === 1;
  }

  add(row: number, cause?: string): void {
    if (this.has(row)) return;
    this.marks ??= new Uint8Array(this.batch.rows);
    this.marks[row] = 1;
    if (cause) this.faults.push({ line: lineOf(this.batch, row), cause });
  }
}
