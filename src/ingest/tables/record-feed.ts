import type { Reading } from '../reading.js';
import type { TypedColumn } from './column.js';
import { convertColumn } from './convert/convert-column.js';
import type { Loader } from './load-tables.js';
import { Intake } from './load-tables.js';
import { typeColumn } from './sniff/column-types.js';
import type { Fault, TableShape, Use } from './table.js';

const BATCH_ROWS = 8192;

/** Gathers the records of a reader that finds them one by one, and loads them as a table's batches. */
export class RecordFeed {
  private records: (readonly unknown[])[] = [];
  private lines: number[] = [];
  private faults: Fault[] = [];
  private intake: Intake | undefined;

  constructor(
    private readonly shape: TableShape,
    private readonly loader: Loader,
    private readonly reading: Reading,
    /** Whether the keys are ids that the format fixes, so that 12.0 is not 12. */
    private readonly keepsSpelling = false,
  ) {}

  /** The values stand in the order of the shape's columns. */
  add(values: readonly unknown[], line: number): void {
    this.records.push(values);
    if (this.lines.push(line) === BATCH_ROWS) this.flush();
  }

  bad(line: number, cause: string): void {
    if (this.faults.push({ line, cause }) === BATCH_ROWS) this.flush();
  }

  end(): void {
    this.flush().end();
  }

  private flush(): Intake {
    const { records, lines, faults, loader, reading } = this;
    [this.records, this.lines, this.faults] = [[], [], []];
    const columns = loader.uses.map(
      ({ column }): TypedColumn => ({ kind: 'values', values: records.map((values) => values[column]) }),
    );
    const typed = (use: Use, at: number): Use =>
      use.as === 'attribute' || (this.keepsSpelling && use.as.startsWith('key'))
        ? use
        : typeColumn(use, columns[at], reading.options).use;
    this.intake ??= new Intake(this.shape, loader.uses.map(typed), loader, reading);
    const cells = this.intake.uses.map((use, at) => convertColumn(columns[at], use));
    this.intake.add({ rows: records.length, cells, firstLine: 0, lines: Uint32Array.from(lines), faults });
    return this.intake;
  }
}
