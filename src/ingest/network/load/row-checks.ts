import { formatCount } from '../../../common/units.js';
import type { Period } from '../../period.js';
import { cellReader, unreadableCell } from '../../tables/cells.js';
import type { NumberCells, TableShape, TextCells, Use } from '../../tables/table.js';
import { excerpt } from '../../text/slice.js';
import { isEmptyItem } from './key-ids.js';
import type { EndMapping } from './mapping.js';
import type { Rejects } from './rejects.js';
import type { EndCells } from './relation-writer.js';
import { edgesOfRow, hasLists } from './relation-writer.js';

/** Larger weights could overflow within an index, where no one would notice. */
const LARGEST_WEIGHT = 1e30;
/** Two lists in one row give an edge for each pair. */
const MOST_EDGES_OF_A_ROW = 1_000_000;

/** Rejects the rows of one batch that cannot be loaded, each with its cause. */
export class RowChecks {
  constructor(
    private readonly shape: TableShape,
    private readonly rows: number,
    private readonly rejects: Rejects,
  ) {}

  filled(cells: TextCells, cause: string): void {
    const { starts } = cells;
    for (let row = 0, item = 0; row < this.rows; row++) {
      for (const end = starts ? starts[row + 1] : row + 1; item < end; item++)
        if (isEmptyItem(cells, item)) this.rejects.add(row, cause);
    }
  }

  listed(cells: TextCells, { table, listedIn }: EndMapping): void {
    const { starts } = cells;
    const found = table.keys.findAll(cells.texts, cells.codes);
    for (let row = 0, item = 0; row < this.rows; row++) {
      for (const end = starts ? starts[row + 1] : row + 1; item < end; item++)
        if (found[item] < 0)
          this.rejects.add(row, `${listedIn} has no ${table.type} with the key ${excerpt(cellReader(cells)(item))}`);
    }
  }

  weights(cells: NumberCells, use: Use): void {
    const { values } = cells;
    for (let row = 0; row < values.length; row++) {
      if (Math.abs(values[row]) <= LARGEST_WEIGHT) continue;
      const range = `the weight ${values[row]} in column ${this.shape.columns[use.column]} is not between -${LARGEST_WEIGHT} and ${LARGEST_WEIGHT}`;
      this.rejects.add(row, Number.isFinite(values[row]) ? range : unreadableCell(this.shape, use, cells, row));
    }
  }

  /** A row outside the period is no fault. The period counts it. */
  times(cells: NumberCells, use: Use, period: Period): void {
    const { values } = cells;
    for (let row = 0; row < values.length; row++) {
      if (values[row] === Infinity) this.rejects.add(row, unreadableCell(this.shape, use, cells, row));
      else if (!this.rejects.has(row) && !period.admits(values[row])) this.rejects.add(row);
    }
  }

  lists(ends: readonly EndCells[]): void {
    for (let row = hasLists(ends) ? 0 : this.rows; row < this.rows; row++) {
      const edges = edgesOfRow(ends, row);
      if (edges > MOST_EDGES_OF_A_ROW)
        this.rejects.add(
          row,
          `its lists give ${formatCount(edges)} edges, and the limit for a row is ${formatCount(MOST_EDGES_OF_A_ROW)}`,
        );
    }
  }
}
