import { NumberList } from '../../../common/collections/number-list.js';
import { InputError } from '../../../common/errors.js';
import { formatCount } from '../../../common/units.js';
import type { Reading } from '../../reading.js';
import { cellReader, unreadableCell } from '../../tables/cells.js';
import type { Loader } from '../../tables/load-tables.js';
import type { Fault, NumberCells, RowBatch, TableShape, TextCells, Use } from '../../tables/table.js';
import { excerpt, sliceOf } from '../../text/slice.js';
import type { TimeUnit } from '../../text/values/time-units.js';
import { mayBeSpreadsheetDay } from '../../text/values/time-units.js';
import type { Links } from '../edge-table.js';
import type { VertexTable } from '../vertex-table.js';
import { picked, vertexIdPairs, vertexIds, withPrefix } from './key-ids.js';
import { Rejects } from './rejects.js';

export interface EdgeEnd {
  readonly column: number;
  readonly table: VertexTable;
  /** The file that lists all vertices of this type, if there is one. A key that it lacks is then a fault. */
  readonly listedIn?: string;
  /** Goes in front of each key. */
  readonly prefix?: string;
}

/** Positions of columns; -1 where there is none. */
export interface EdgeLayout {
  readonly ends: readonly [EdgeEnd, EdgeEnd];
  readonly weight: number;
  readonly time: number;
  readonly labels: number;
  readonly relation?: string;
  /** For a format that fixes it. */
  readonly timeUnit?: TimeUnit;
}

/** Larger weights could overflow within an index, where no one would notice. */
const LARGEST_WEIGHT = 1e30;
/** Two lists in one row give an edge for each pair. */
const MOST_EDGES_OF_A_ROW = 1_000_000;
const PLACEHOLDERS = ['NULL', 'null', 'Null', '\\N', 'NA', 'N/A', 'n/a', '#N/A', 'NaN', 'nan', 'None', '<NA>'];

/** For each edge, its row and the item of each end. None is given where that is the edge's own number. */
interface Picks {
  readonly rows?: Uint32Array;
  readonly items: readonly (Uint32Array | undefined)[];
}

/** Loads a table of edges. Each row is one edge, also where it repeats another, or one for each element of a list. */
export class EdgeLoader implements Loader {
  readonly uses: readonly Use[];
  readonly links: Links;
  private firstEdge: number | undefined;

  constructor(
    private readonly shape: TableShape,
    private readonly layout: EdgeLayout,
    private readonly reading: Reading,
  ) {
    const { ends, weight, time, labels, timeUnit, relation } = layout;
    const all: Use[] = [
      ...ends.map(({ column }): Use => ({ column, as: 'keys' })),
      { column: weight, as: 'number' },
      { column: time, as: 'time', unit: timeUnit },
      { column: labels, as: 'labels' },
    ];
    this.uses = all.filter(({ column }) => column >= 0);
    this.links = reading.builder.links(ends[0].table, ends[1].table, relation);
  }

  add(batch: RowBatch, uses: readonly Use[]): readonly Fault[] {
    const rejects = new Rejects(batch);
    this.addRows(batch, uses, rejects);
    return rejects.faults;
  }

  /** Returns each new edge's row, unless every row gave one. */
  addRows(batch: RowBatch, uses: readonly Use[], rejects: Rejects): Uint32Array | undefined {
    const { ends } = this.layout;
    const keys = ends.map(({ prefix }, end) => withPrefix(batch.cells[end] as TextCells, prefix));
    const [weightAt, timeAt, labelsAt] = ['number', 'time', 'labels'].map((role) =>
      uses.findIndex(({ as }) => as === role),
    );
    const [weights, times] = [weightAt, timeAt].map((at) => batch.cells[at] as NumberCells | undefined);
    for (const [end, cells] of keys.entries()) this.checkKeys(ends[end], cells, batch.rows, rejects);
    if (weights) this.checkWeights(weights, uses[weightAt], rejects);
    if (times) this.checkTimes(times, uses[timeAt], rejects);
    const { rows, items } = this.pick(keys, batch.rows, rejects);

    const [from, to] = keys.map((cells, end) => ({ cells, items: items[end] }));
    const [sources, targets] =
      ends[0].table === ends[1].table
        ? vertexIdPairs(ends[0].table, from, to)
        : [vertexIds(ends[0].table, from), vertexIds(ends[1].table, to)];
    const { table } = this.links;
    const first = table.count;
    this.firstEdge ??= first;
    const expected = this.firstEdge + Math.ceil(((batch.rowsExpected ?? 0) * sources.length) / Math.max(1, batch.rows));
    this.links.addAll(sources, targets, expected);
    if (weights && sources.length > 0) table.weights.append(picked(weights.values, rows), first, expected);
    if (times && sources.length > 0) table.times.append(picked(times.values, rows), first, expected);
    for (let edge = 0; labelsAt >= 0 && edge < sources.length; edge++)
      table.labelFrom(first + edge, batch.cells[labelsAt] as TextCells, rows ? rows[edge] : edge);
    for (const { respelt = 0 } of keys)
      this.reading.account.detail('keys such as 12.0, read as whole numbers', respelt);
    return rows;
  }

  end(): void {
    const { ends, time, timeUnit = this.reading.options.timeUnit } = this.layout;
    const times = time < 0 || timeUnit ? new Float64Array() : this.links.table.times.finish().subarray(this.firstEdge);
    if (times.every(mayBeSpreadsheetDay) && times.some((time) => time > 0)) {
      throw new InputError(
        `${this.shape.file}: the numbers in column ${this.shape.columns[time]} are ambiguous. They can be seconds, or a spreadsheet's days. Say which with --time-unit seconds or --time-unit spreadsheet-days.`,
      );
    }
    for (const { table } of ends) {
      for (const word of PLACEHOLDERS) {
        if (table.find(sliceOf(word)) < 0 || this.reading.options.dropNames?.includes(word)) continue;
        this.reading.warnOnce(
          `One ${table.type} has the key ${word}. If that stands for no value, it joins rows that have nothing in common: leave it out with --drop-names '${word}'.`,
        );
      }
    }
  }

  private checkKeys({ column, table, listedIn }: EdgeEnd, cells: TextCells, rows: number, rejects: Rejects): void {
    const { texts, codes, starts } = cells;
    const { offsets } = texts;
    const found = listedIn === undefined ? undefined : table.keys.findAll(texts);
    for (let row = 0, item = 0; row < rows; row++) {
      for (const end = starts ? starts[row + 1] : row + 1; item < end; item++) {
        const text = codes ? codes[item] : item;
        if (offsets[text] === offsets[text + 1]) rejects.add(row, `column ${this.shape.columns[column]} is empty`);
        else if (found && found[text] < 0)
          rejects.add(row, `${listedIn} has no ${table.type} with the key ${excerpt(cellReader(cells)(item))}`);
      }
    }
  }

  private checkWeights(cells: NumberCells, use: Use, rejects: Rejects): void {
    const { values } = cells;
    for (let row = 0; row < values.length; row++) {
      if (values[row] >= 0 && values[row] <= LARGEST_WEIGHT) continue;
      const range = `the weight ${values[row]} in column ${this.shape.columns[use.column]} is not between 0 and ${LARGEST_WEIGHT}`;
      rejects.add(row, Number.isFinite(values[row]) ? range : unreadableCell(this.shape, use, cells, row));
    }
  }

  private checkTimes(cells: NumberCells, use: Use, rejects: Rejects): void {
    const { values } = cells;
    const { period } = this.reading;
    for (let row = 0; row < values.length; row++) {
      if (values[row] === Infinity) rejects.add(row, unreadableCell(this.shape, use, cells, row));
      else if (!rejects.has(row) && !period.admits(values[row])) rejects.add(row);
    }
  }

  private pick([from, to]: readonly TextCells[], count: number, rejects: Rejects): Picks {
    const { account } = this.reading;
    if (!rejects.marks && !from.starts && !to.starts) {
      account.kept += count;
      return { items: [] };
    }
    const [rows, ...items] = [0, 1, 2].map(() => new NumberList(Uint32Array));
    const startOf = ({ starts }: TextCells, row: number): number => (starts ? starts[row] : row);
    for (let row = 0; row < count; row++) {
      if (rejects.has(row)) continue;
      const edges = (startOf(from, row + 1) - startOf(from, row)) * (startOf(to, row + 1) - startOf(to, row));
      if (edges === 0) account.leaveOut('empty list');
      else if (edges > MOST_EDGES_OF_A_ROW) {
        rejects.add(
          row,
          `its lists give ${formatCount(edges)} edges, and the limit for a row is ${formatCount(MOST_EDGES_OF_A_ROW)}`,
        );
        continue;
      } else account.kept++;
      for (let a = startOf(from, row); a < startOf(from, row + 1); a++) {
        for (let b = startOf(to, row); b < startOf(to, row + 1); b++) {
          rows.push(row);
          items[0].push(a);
          items[1].push(b);
        }
      }
    }
    return { rows: rows.finish(), items: items.map((list) => list.finish()) };
  }
}
