import { crc32 } from 'node:zlib';
import { NumberList } from '../../common/collections/number-list.js';
import { AttributeValues } from '../network/attributes.js';
import type { VertexTable } from '../network/vertex-table.js';
import type { Reading } from '../reading.js';
import { excerpt, sliceOf } from '../text/slice.js';
import { numberSpelling } from '../text/values/numbers.js';
import { findColumn, type RowSink, type TableShape } from './row-sink.js';

/** The position of the column that names the vertices, or -1. */
export function nameColumnOf(columns: readonly string[]): number {
  return ['name', 'title', 'label'].map((name) => findColumn(columns, name)).find((column) => column > 0) ?? -1;
}

/** Reads a table of vertices. Its first column is the key, and all others but `nameColumn` are attributes. */
export class VertexRows implements RowSink {
  private readonly attributes: { column: number; values: AttributeValues }[] = [];
  /** For each vertex, the line of this file that gave it, and a hash of that row. */
  private readonly lines = new NumberList(Uint32Array);
  private readonly hashes = new NumberList(Uint32Array);

  constructor(
    private readonly shape: TableShape,
    private readonly table: VertexTable,
    private readonly nameColumn: number,
    private readonly reading: Reading,
  ) {}

  row(cells: readonly string[], line: number): void {
    const { account } = this.reading;
    if (cells[0] === '') {
      account.bad(this.shape.file, line, `the ${this.table.type} has no key in the first column`);
      return;
    }
    const vertex = this.table.add(sliceOf(cells[0]));
    const hash = crc32(cells.join('\0').replace(/\0+$/, ''));
    const earlier = this.lines.get(vertex);
    if (earlier === 0) this.store(vertex, cells, line, hash);
    else if (this.hashes.get(vertex) === hash) account.repeated++;
    else
      account.bad(
        this.shape.file,
        line,
        `the key ${excerpt(cells[0])} stands on line ${earlier} too, with other values`,
      );
  }

  end(): void {
    const spelling = numberSpelling(this.reading.options.decimal, this.shape.separator);
    for (const { values } of this.attributes) values.store(this.table, spelling);
  }

  private store(vertex: number, cells: readonly string[], line: number, hash: number): void {
    this.reading.account.kept++;
    this.lines.set(vertex, line);
    this.hashes.set(vertex, hash);
    if (cells[this.nameColumn]) this.table.names.set(vertex, sliceOf(cells[this.nameColumn]));
    this.addNewColumns();
    for (const { column, values } of this.attributes) values.add(vertex, cells[column] ?? '', line);
  }

  /** In JSON lines, a column may first appear on any line. */
  private addNewColumns(): void {
    const { file, columns } = this.shape;
    for (let column = (this.attributes.at(-1)?.column ?? 0) + 1; column < columns.length; column++) {
      if (column !== this.nameColumn)
        this.attributes.push({ column, values: new AttributeValues(file, columns[column]) });
    }
  }
}
