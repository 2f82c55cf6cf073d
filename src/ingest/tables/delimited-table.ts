import { counted } from '../../common/units.js';
import type { Input } from '../format.js';
import type { Reading } from '../reading.js';
import { RowParser, type SampleRow, sampleRows, sniffDialect } from '../text/delimited.js';
import type { RowSink, TableShape } from './row-sink.js';

/** How many rows of title and notes may stand above a header. */
const HEADER_SEARCH_ROWS = 30;

export interface TablePlan {
  isHeader(cells: readonly string[], rows: readonly SampleRow[]): boolean;
  /** Whether a row may have more cells than the others. */
  readonly isRagged?: boolean;
  /** Without a header, the columns are called 1, 2 and so on. `rows` is the file's start, for messages. */
  open(shape: TableShape, hasHeader: boolean, rows: readonly SampleRow[]): RowSink;
}

export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

function isRemark(cells: readonly string[]): boolean {
  return /^(#|%|sep=)/.test(cells[0]);
}

/** The width of most rows, and of the wider on a tie. */
export function usualWidth(rows: readonly SampleRow[]): number {
  const widths = rows.map(({ cells }) => filledWidth(cells));
  const frequency = (width: number): number => widths.filter((other) => other === width).length;
  return widths.reduce((best, width) => ((frequency(width) - frequency(best) || width - best) > 0 ? width : best), 0);
}

/** Streams a CSV or TSV file into a sink: past any title, with the separator that its start shows. */
export async function readDelimitedTable({ source, sample }: Input, reading: Reading, plan: TablePlan): Promise<void> {
  const dialect = sniffDialect(sample, reading.options.separator);
  const rows = sampleRows(sample, dialect);
  const unmarked = ({ cells }: SampleRow): string[] =>
    cells[0] === '#' ? cells.slice(1) : [cells[0].replace(/^#\s*/, ''), ...cells.slice(1)];
  const header = rows.slice(0, HEADER_SEARCH_ROWS).find((row) => plan.isHeader(unmarked(row), rows));
  const data = rows.filter(({ cells }) => !isRemark(cells));
  const firstLine = header ? header.line + 1 : (data[0]?.line ?? Infinity);
  const names = header ? unmarked(header) : [];
  const width = header ? filledWidth(names) : Math.max(2, usualWidth(data));
  const columns = Array.from({ length: width }, (_, column) => names[column] || String(column + 1));
  const sink = plan.open({ file: source.name, columns, separator: dialect.separator }, header !== undefined, rows);
  reading.account.detail(
    'rows above a header, passed over',
    data.filter(({ line }) => header && line < header.line).length,
  );

  const malformed = (line: number, cause: string): void => {
    if (line >= firstLine) reading.account.bad(source.name, line, cause);
  };
  const row = (cells: string[], line: number): void => {
    if (line < firstLine || (cells.length === 1 && isRemark(cells))) return;
    if (!plan.isRagged && cells.length > width && filledWidth(cells) > width) {
      malformed(
        line,
        `the row has ${counted(filledWidth(cells), 'cell')}, where the table has ${width}; a cell that holds the separator needs quotes`,
      );
    } else if (header && columns.every((name, column) => cells[column] === name))
      reading.account.detail('repeated headers, passed over');
    else sink.row(cells, line);
  };
  await reading.feed(source, new RowParser(dialect, { row, malformed }));
  sink.end();
}
