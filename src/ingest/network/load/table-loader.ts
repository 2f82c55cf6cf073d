import { InputError } from '../../../common/errors.js';
import type { Reading } from '../../reading.js';
import type { Loader } from '../../tables/load-tables.js';
import type { Cells, Fault, NumberCells, RowBatch, TableShape, TextCells, Use } from '../../tables/table.js';
import { sliceOf } from '../../text/slice.js';
import { mayBeSpreadsheetDay } from '../../text/values/time-units.js';
import type { VertexTable } from '../vertex-table.js';
import { joinedKeys, withPrefix } from './key-ids.js';
import type { EndMapping, TableMapping, VertexMapping } from './mapping.js';
import { Rejects } from './rejects.js';
import { RelationWriter } from './relation-writer.js';
import { RowChecks } from './row-checks.js';
import { rowHashes } from './row-hashes.js';
import type { VertexCells } from './row-vertices.js';
import { RowVertices } from './row-vertices.js';

const PLACEHOLDERS = ['NULL', 'null', 'Null', '\\N', 'NA', 'N/A', 'n/a', '#N/A', 'NaN', 'nan', 'None', '<NA>'];

/** Loads a file by its mapping: perhaps a vertex for each row, and any number of relations, in one pass. */
export class TableLoader implements Loader {
  readonly uses: Use[] = [];
  protected readonly writers: readonly RelationWriter[];
  /** Whether all times so far could be a spreadsheet's days, and whether there was one. */
  private mayBeDays = true;
  private hasTimes = false;

  constructor(
    private readonly shape: TableShape,
    private readonly mapping: TableMapping,
    private readonly reading: Reading,
  ) {
    const { vertex, edges, time } = mapping;
    this.writers = edges.map((edge) => new RelationWriter(edge, reading.builder));
    for (const column of vertex?.key ?? []) this.useOf(column, 'key');
    for (const column of vertex?.names ?? []) this.useOf(column, 'text');
    for (const end of edges.flatMap(({ ends }) => ends)) this.usesOfEnd(end);
    for (const { name = -1 } of edges.flatMap(({ ends }) => ends)) this.useOf(name, 'text');
    for (const { weight } of edges) this.useOf(weight, 'number');
    this.useOf(time, 'time');
    for (const { labels } of edges) this.useOf(labels, 'labels');
    for (const column of vertex?.attributes ?? []) if (column !== time) this.useOf(column, 'attribute');
  }

  add(batch: RowBatch, uses: readonly Use[]): readonly Fault[] {
    const rejects = new Rejects(batch);
    this.addRows(batch, uses, rejects);
    return rejects.faults;
  }

  /** Returns the row of each new edge of the first relation, unless every row gave one. */
  addRows(batch: RowBatch, uses: readonly Use[], rejects: Rejects): Uint32Array | undefined {
    const { vertex, edges, time, countsEmptyEnds } = this.mapping;
    const { account, period } = this.reading;
    const checks = new RowChecks(this.shape, batch.rows, rejects);
    const numbersAt = (at: number): NumberCells | undefined => batch.cells[at] as NumberCells | undefined;
    const keys = vertex && this.rowKeys(vertex, batch, checks);
    const ends = edges.map((edge) => edge.ends.map((end) => this.endKeys(end, batch, checks)));
    for (const [at, use] of uses.entries()) if (use.as === 'number') checks.weights(numbersAt(at) as NumberCells, use);
    const times = numbersAt(this.useOf(time, 'time'));
    if (times) checks.times(times, uses[this.useOf(time, 'time')], period);
    for (const [from, to] of ends) if (from && to) checks.lists([from, to]);
    this.mayBeDays &&= times?.values.every(mayBeSpreadsheetDay) ?? false;
    this.hasTimes ||= this.mayBeDays && times?.values.some((value) => value > 0) === true;

    const own = vertex?.rows.add(this.shape, batch, this.vertexCells(vertex, keys, batch), rejects) as Uint32Array;
    account.kept += batch.rows - rejects.count;
    for (const cells of batch.cells)
      if ('texts' in cells) account.detail('keys such as 12.0, read as whole numbers', cells.respelt ?? 0);
    return this.writers.map((writer, at) => {
      const weights = numbersAt(this.useOf(edges[at].weight, 'number'))?.values;
      const labels = batch.cells[this.useOf(edges[at].labels, 'labels')] as TextCells | undefined;
      const names = edges[at].ends.map(
        ({ name = -1 }) => batch.cells[this.useOf(name, 'text')] as TextCells | undefined,
      );
      const { rows, empty } = writer.add(
        batch,
        { ends: ends[at].map((end) => end ?? own), names, weights, times: times?.values, labels },
        rejects,
      );
      if (countsEmptyEnds) account.detail(`${writer.links.table.relation.name}: empty keys`, empty);
      else {
        account.kept -= empty;
        account.leaveOut('empty list', empty);
      }
      return rows;
    })[0];
  }

  end(): void {
    const { edges, time, timeUnit = this.reading.options.timeUnit } = this.mapping;
    if (this.mayBeDays && this.hasTimes && !timeUnit) {
      throw new InputError(
        `${this.shape.file}: the numbers in column ${this.shape.columns[time]} are ambiguous. They can be seconds, or a spreadsheet's days. Say which with --time-unit seconds or --time-unit spreadsheet-days.`,
      );
    }
    for (const { table } of edges.flatMap(({ ends }) => ends).filter(({ isReference }) => !isReference)) {
      for (const word of PLACEHOLDERS) {
        if (table.find(sliceOf(word)) < 0 || this.reading.options.dropNames?.includes(word)) continue;
        this.reading.warnOnce(
          `One ${table.type} has the key ${word}. If that stands for no value, it joins rows that have nothing in common: leave it out with --drop-names '${word}'.`,
        );
      }
    }
  }

  /** The place of a use among the batch's cells, or -1 for no column. A column is read once for each purpose. */
  private useOf(column: number, as: Use['as'], split?: string): number {
    const known = this.uses.findIndex((use) => use.column === column && use.as === as && use.split === split);
    if (known >= 0 || column < 0) return known;
    return (
      this.uses.push({
        column,
        as,
        split,
        missing: this.mapping.missing,
        unit: as === 'time' ? this.mapping.timeUnit : undefined,
      }) - 1
    );
  }

  private usesOfEnd({ columns, split }: EndMapping): number[] {
    return columns.map((column) => this.useOf(column, columns.length > 1 ? 'key' : 'keys', split));
  }

  private headings(columns: readonly number[]): string {
    return columns.map((column) => this.shape.columns[column]).join(' or ');
  }

  private rowKeys({ key, rows }: VertexMapping, batch: RowBatch, checks: RowChecks): TextCells | undefined {
    if (key.length === 0) return undefined;
    const keys = joinedKeys(
      key.map((column) => batch.cells[this.useOf(column, 'key')] as TextCells),
      batch.rows,
    );
    checks.filled(keys, `the ${rows.table.type} has no key in column ${this.headings(key)}`);
    return keys;
  }

  private endKeys(end: EndMapping, batch: RowBatch, checks: RowChecks): TextCells | undefined {
    if (end.columns.length === 0) return undefined;
    const keys = withPrefix(
      joinedKeys(
        this.usesOfEnd(end).map((at) => batch.cells[at] as TextCells),
        batch.rows,
      ),
      end.prefix,
    );
    if (!this.mapping.countsEmptyEnds) checks.filled(keys, `column ${this.headings(end.columns)} is empty`);
    if (end.listedIn !== undefined) checks.listed(keys, end);
    return keys;
  }

  private vertexCells({ names, attributes }: VertexMapping, keys: TextCells | undefined, batch: RowBatch): VertexCells {
    const cellsOf = (column: number): Cells =>
      column === this.mapping.time
        ? { values: (batch.cells[this.useOf(column, 'time')] as NumberCells).values, kind: 'date' }
        : batch.cells[this.useOf(column, 'attribute')];
    return {
      keys,
      names: names.map((column) => batch.cells[this.useOf(column, 'text')] as TextCells),
      attributes: attributes.map((column) => [this.shape.columns[column], cellsOf(column)]),
      hashes: () =>
        rowHashes(
          batch.cells.filter((cells) => cells !== keys),
          batch.rows,
        ),
    };
  }
}

/** Loads a file that is all of a table of vertices. */
export function vertexLoader(
  shape: TableShape,
  table: VertexTable,
  columns: Omit<VertexMapping, 'rows'>,
  reading: Reading,
): Loader {
  const rows = new RowVertices(table, reading);
  const loader = new TableLoader(shape, { vertex: { ...columns, rows }, edges: [], time: -1 }, reading);
  return { uses: loader.uses, add: (batch, uses) => loader.add(batch, uses), end: () => rows.end() };
}
