import { NumberList } from '../../../common/collections/number-list.js';
import type { TextColumn } from '../../../graph/network/text-column.js';
import { selectText, textColumnOf } from '../../../graph/network/text-column.js';
import type { Reading } from '../../reading.js';
import { cellReader, lineOf, shownCell } from '../../tables/cells.js';
import type { Loader } from '../../tables/load-tables.js';
import type { Fault, RowBatch, TableShape, TextCells, Use } from '../../tables/table.js';
import { excerpt } from '../../text/slice.js';
import { NO_VERTEX } from '../sparse-texts.js';
import type { VertexTable } from '../vertex-table.js';
import { storeAttribute } from './attributes.js';
import { vertexIds } from './key-ids.js';

const MOST_LISTED = 12;

/** Positions of columns. */
export interface VertexLayout {
  readonly key: number;
  /** Several are joined by blanks, as first and last name. */
  readonly names: readonly number[];
  readonly attributes: readonly number[];
}

interface Loaded {
  readonly batch: RowBatch;
  readonly vertices: Uint32Array;
  /** The rows of the batches before it. */
  readonly before: number;
}

function joinedNames(parts: readonly TextCells[], rows: number): TextColumn {
  if (parts.length === 1) return parts[0].codes ? selectText(parts[0].texts, parts[0].codes) : parts[0].texts;
  const readers = parts.map(cellReader);
  return textColumnOf(
    Array.from({ length: rows }, (_, row) =>
      readers
        .map((read) => read(row))
        .filter(Boolean)
        .join(' '),
    ),
  );
}

/** Loads a table with a vertex on each row. */
export class VertexLoader implements Loader {
  readonly uses: readonly Use[];
  private readonly loaded: Loaded[] = [];
  /** For each vertex, the row of this file that gave it, from 1. */
  private readonly rowOf = new NumberList(Uint32Array);
  private rows = 0;

  constructor(
    private readonly shape: TableShape,
    private readonly table: VertexTable,
    private readonly layout: VertexLayout,
    private readonly reading: Reading,
  ) {
    this.uses = [
      { column: layout.key, as: 'key' },
      ...layout.names.map((column): Use => ({ column, as: 'text' })),
      ...layout.attributes.map((column): Use => ({ column, as: 'attribute' })),
    ];
  }

  add(batch: RowBatch): readonly Fault[] {
    const { table, rowOf } = this;
    const keys = batch.cells[0] as TextCells;
    const faults: Fault[] = [];
    const keyed = this.rowsWithKeys(batch, faults);
    const ids = vertexIds(table, { cells: keys, items: keyed });
    const vertices = new Uint32Array(batch.rows).fill(NO_VERTEX);
    this.loaded.push({ batch, vertices, before: this.rows });
    for (let i = 0; i < keyed.length; i++) {
      const row = keyed[i];
      if (rowOf.get(ids[i]) > 0) this.judgeRepeat(batch, row, rowOf.get(ids[i]) - 1, faults);
      else {
        rowOf.set(ids[i], this.rows + row + 1);
        vertices[row] = ids[i];
        this.reading.account.kept++;
      }
    }
    this.rows += batch.rows;
    const names = batch.cells.slice(1, 1 + this.layout.names.length) as TextCells[];
    if (names.length > 0) table.names.setAll(vertices, joinedNames(names, batch.rows));
    return faults;
  }

  end(): void {
    const { shape, layout, reading } = this;
    const kinds = layout.attributes.map((column, at) => {
      const pieces = this.loaded.map(({ batch, vertices }) => ({
        cells: batch.cells[1 + layout.names.length + at],
        vertices,
        lineOf: (row: number) => lineOf(batch, row),
      }));
      const name = shape.columns[column];
      return `${name} (${storeAttribute(this.table, { ...shape, name, pieces }, reading)})`;
    });
    if (kinds.length > 0)
      reading.reporter.note(
        `${shape.file}: the attributes of ${this.table.type} are ${kinds.slice(0, MOST_LISTED).join(', ')}${kinds.length > MOST_LISTED ? `, and ${kinds.length - MOST_LISTED} more` : ''}.`,
      );
  }

  private rowsWithKeys(batch: RowBatch, faults: Fault[]): Uint32Array {
    const { texts, codes } = batch.cells[0] as TextCells;
    const rows = new Uint32Array(batch.rows);
    let count = 0;
    for (let row = 0; row < rows.length; row++) {
      const text = codes ? codes[row] : row;
      if (texts.offsets[text] < texts.offsets[text + 1]) rows[count++] = row;
      else
        faults.push({
          line: lineOf(batch, row),
          cause: `the ${this.table.type} has no key in column ${this.shape.columns[this.layout.key]}`,
        });
    }
    return rows.subarray(0, count);
  }

  private judgeRepeat(batch: RowBatch, row: number, firstRow: number, faults: Fault[]): void {
    const earlier = this.loaded.findLast(({ before }) => before <= firstRow) as Loaded;
    const other = firstRow - earlier.before;
    if (
      batch.cells.every((cells, at) => at === 0 || shownCell(cells, row) === shownCell(earlier.batch.cells[at], other))
    )
      this.reading.account.repeated++;
    else {
      const line = lineOf(earlier.batch, other);
      faults.push({
        line: lineOf(batch, row),
        cause: `the key ${excerpt(shownCell(batch.cells[0], row))} stands on ${this.shape.placeOf?.(line) ?? `line ${line}`} too, with other values`,
      });
    }
  }
}
