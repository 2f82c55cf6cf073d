import { InputError } from '../../common/errors.js';
import type { Links } from '../network/edge-table.js';
import type { VertexTable } from '../network/vertex-table.js';
import type { Reading } from '../reading.js';
import { excerpt, sliceOf } from '../text/slice.js';
import { isMissing, numberSpelling } from '../text/values/numbers.js';
import { type Spelling, SpeltColumn } from '../text/values/spelling.js';
import { mayBeSpreadsheetDay, type TimeUnit, timeSpelling } from '../text/values/times.js';
import { ITEM_MARK, type RowSink, type TableShape } from './row-sink.js';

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

function weightFault(weight: number): string | undefined {
  return weight >= 0 && weight <= LARGEST_WEIGHT
    ? undefined
    : `the weight ${weight} is not between 0 and ${LARGEST_WEIGHT}`;
}

/** `a,b`, `a;b`, `a|b` and `<a><b>` are all the same two labels. */
export function splitLabels(text: string): string[] {
  const labels = text
    .split(text.startsWith(ITEM_MARK) ? ITEM_MARK : /^<.*>$/.test(text) ? /[<>]/ : /[,;|]/)
    .map((label) => label.trim());
  return [...new Set(labels)].filter((label) => label !== '');
}

/** Reads a table of edges. Each row is one edge, also where it repeats another. */
export class EdgeRows implements RowSink {
  readonly links: Links;
  private readonly weights: SpeltColumn | undefined;
  private readonly times: SpeltColumn | undefined;

  constructor(
    private readonly shape: TableShape,
    private readonly layout: EdgeLayout,
    private readonly reading: Reading,
  ) {
    const { builder, options } = reading;
    const spelt = (column: number, spelling: Spelling): SpeltColumn | undefined =>
      column < 0 ? undefined : new SpeltColumn(shape.file, shape.columns[column], spelling);
    this.links = builder.links(layout.ends[0].table, layout.ends[1].table, layout.relation);
    this.weights = spelt(layout.weight, numberSpelling(options.decimal, shape.separator));
    this.times = spelt(layout.time, timeSpelling(options.dateOrder, layout.timeUnit ?? options.timeUnit));
  }

  row(cells: readonly string[], line: number): void {
    const fault = this.add(cells, line);
    if (fault) this.reading.account.bad(this.shape.file, line, fault);
  }

  end(): void {
    this.weights?.settle((edge, weight) => this.links.table.weights.set(edge, weight));
    this.times?.settle((edge, time) => this.links.table.times.set(edge, time));
    const times =
      this.times && !(this.layout.timeUnit ?? this.reading.options.timeUnit)
        ? this.links.table.times.finish()
        : new Float64Array();
    if (times.every(mayBeSpreadsheetDay) && times.some((time) => time > 0)) {
      throw new InputError(
        `${this.shape.file}: the numbers in column ${this.shape.columns[this.layout.time]} are ambiguous. They can be seconds, or a spreadsheet's days. Say which with --time-unit seconds or --time-unit spreadsheet-days.`,
      );
    }
  }

  /** Returns the fault, if the row has one; nothing is added then. */
  private add(cells: readonly string[], line: number): string | undefined {
    const { ends, weight: weightColumn, time: timeColumn, labels } = this.layout;
    const keys = ends.map(({ column, prefix = '' }) => sliceOf(prefix + (cells[column] ?? '')));
    for (const [i, { column, table, listedIn }] of ends.entries()) {
      if (!cells[column]) return `column ${this.shape.columns[column]} is empty`;
      if (listedIn && table.find(keys[i]) < 0)
        return `${listedIn} has no ${table.type} with the key ${excerpt(cells[column])}`;
    }
    const weight = this.weights?.read(cells[weightColumn] ?? '', line) ?? 1;
    if (Number.isNaN(weight)) return this.weights?.fault(cells[weightColumn] ?? '');
    if (weightFault(weight)) return weightFault(weight);
    const timeText = cells[timeColumn] ?? '';
    const time = this.times?.read(timeText, line) ?? NaN;
    if (this.times && Number.isNaN(time) && !isMissing(timeText)) return this.times.fault(timeText);

    const { period } = this.reading;
    this.times?.settleIf((other) => period.holds(other) !== period.holds(time));
    if (this.times && !period.admits(time)) return undefined;
    const edge = this.links.add(ends[0].table.add(keys[0]), ends[1].table.add(keys[1]));
    const { table } = this.links;
    if (this.weights) table.weights.set(edge, weight);
    if (this.times) table.times.set(edge, time);
    if (labels >= 0) table.label(edge, splitLabels(cells[labels] ?? ''));
    this.weights?.keep(edge);
    this.times?.keep(edge);
    this.reading.account.kept++;
    return undefined;
  }
}
