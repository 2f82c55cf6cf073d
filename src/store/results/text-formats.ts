import { type Cell, rowAt, rowCount, type Table } from '../../common/table.js';

export type TextFormat = 'csv' | 'json' | 'jsonl';

const ROWS_PER_PIECE = 5000;
const FORMULA = /^[=+\-@\t\r]/;
const PLAIN_NUMBER = /^[+-]?\d+(\.\d+)?$/;

function csvCell(cell: Cell, raw: boolean): string {
  if (typeof cell !== 'string') return cell === null ? '' : String(cell);
  const text = !raw && FORMULA.test(cell) && !PLAIN_NUMBER.test(cell) ? `'${cell}` : cell;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * Turns tables with the same columns into one text, piece by piece. In CSV, text that a spreadsheet would run as a
 * formula gets an apostrophe in front, unless `raw`.
 */
export class RowEncoder {
  private hasStarted = false;
  private hasRows = false;

  constructor(
    private readonly format: TextFormat,
    private readonly raw: boolean,
  ) {}

  *append(table: Table): Generator<string> {
    const { format, raw } = this;
    if (!this.hasStarted && format !== 'jsonl')
      yield format === 'json' ? '[' : `${table.columns.map(({ name }) => csvCell(name, raw)).join(',')}\n`;
    this.hasStarted = true;
    const line = (row: number): string => {
      if (format === 'csv') return `${table.columns.map(({ values }) => csvCell(values[row], raw)).join(',')}\n`;
      const json = JSON.stringify(rowAt(table, row));
      const lead = this.hasRows ? ',' : '';
      this.hasRows = true;
      return format === 'json' ? `${lead}\n${json}` : `${json}\n`;
    };
    for (let start = 0, rows = rowCount(table); start < rows; start += ROWS_PER_PIECE) {
      yield Array.from({ length: Math.min(ROWS_PER_PIECE, rows - start) }, (_, i) => line(start + i)).join('');
    }
  }

  get ending(): string {
    return this.format === 'json' ? '\n]\n' : '';
  }
}

export function* encodeText(table: Table, format: TextFormat, raw = false): Generator<string> {
  const encoder = new RowEncoder(format, raw);
  yield* encoder.append(table);
  yield encoder.ending;
}
