import { positionsWhere } from '../../../graph/network/subnetwork.js';
import { lineOf } from '../../tables/cells.js';
import type { Fault, RowBatch } from '../../tables/table.js';

/** Marks the rows of a batch that are left out. A row's first fault is the one reported. */
export class Rejects {
  readonly faults: Fault[] = [];
  count = 0;
  private marks: Uint8Array | undefined;

  constructor(private readonly batch: RowBatch) {}

  has(row: number): boolean {
    return this.marks !== undefined && this.marks[row] === 1;
  }

  add(row: number, cause?: string): void {
    if (this.has(row)) return;
    this.marks ??= new Uint8Array(this.batch.rows);
    this.marks[row] = 1;
    this.count++;
    if (cause) this.faults.push({ line: lineOf(this.batch, row), cause });
  }

  /** The other rows, unless that is all of them. */
  kept(): Uint32Array | undefined {
    return this.count > 0 ? positionsWhere(this.batch.rows, (row) => !this.has(row)) : undefined;
  }
}
