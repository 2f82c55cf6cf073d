import { InputError } from '../../common/errors.js';
import { excerpt } from '../text/slice.js';
import { assumedDecimal } from '../text/values/numbers.js';
import type { Convention } from '../text/values/spelling.js';
import { conventionShown, describeDoubt, firstDifference, valuesIn } from '../text/values/spelling.js';
import { lineOf, placeIn, shownCell, spellingOf } from './cells.js';
import type { RowBatch, TableShape, Use } from './table.js';

/**
 * A value such as 01/02/2024 reads two ways. Batches that hold one wait here until a value of the column reads only one
 * way, wherever it stands.
 */
export class Settler {
  private readonly held: RowBatch[] = [];
  private readonly doubts = new Map<number, { line: number; text: string }>();

  constructor(
    private readonly shape: TableShape,
    /** Replaced, never changed, since readers may hold it. */
    public uses: readonly Use[],
    private readonly tell: (assumption: string) => void,
  ) {}

  /** The batches that are now beyond doubt. */
  pass(batch: RowBatch): RowBatch[] {
    this.held.push(batch);
    for (const [at, cells] of batch.cells.entries()) {
      if ('texts' in cells || !cells.otherValues || this.uses[at].convention !== undefined) continue;
      const [shown, row] = [conventionShown(cells), firstDifference(cells)];
      if (shown !== undefined) this.settle(at, shown);
      else if (row >= 0 && !this.doubts.has(at))
        this.doubts.set(at, { line: lineOf(batch, row), text: shownCell(cells, row) });
    }
    return this.doubts.size > 0 ? [] : this.release();
  }

  /** The last batches. Stops if nothing tells how to read them. */
  end(): RowBatch[] {
    for (const [at, { line, text }] of this.doubts) {
      const use = this.uses[at];
      const [spelling, name] = [spellingOf(use), this.shape.columns[use.column]];
      const assumed = use.as === 'number' ? assumedDecimal(text, this.shape.separator) : undefined;
      if (assumed === undefined)
        throw new InputError(`${placeIn(this.shape, line)}: ${describeDoubt(text, name, spelling)}`);
      this.tell(
        `${excerpt(text)} in column ${name} is taken to have ${spelling.conventions[assumed]}. If it has not, give --decimal comma.`,
      );
      this.settle(at, assumed);
    }
    return this.release();
  }

  private settle(at: number, convention: Convention): void {
    this.uses = this.uses.with(at, { ...this.uses[at], convention });
    this.doubts.delete(at);
  }

  private release(): RowBatch[] {
    return this.held.splice(0).map((batch) => ({
      ...batch,
      cells: batch.cells.map((cells, at) =>
        'texts' in cells
          ? cells
          : { ...cells, values: valuesIn(cells, this.uses[at].convention), otherValues: undefined },
      ),
    }));
  }
}
