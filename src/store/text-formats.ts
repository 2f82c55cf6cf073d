import { type Cell, rowAt, rowCount, type Table } from '../common/table.js';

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
 * The table as text, piece by piece. In CSV, text that a spreadsheet would run as a formula gets an apostrophe in
 * front, unless `raw`.
 */
export function* encodeText(table: Table, format: TextFormat, raw = false): Generator<string> {
  const rows = rowCount(table);
  const line = (row: number): string => {
    if (format === 'csv') return table.columns.map(({ values }) => csvCell(values[row], raw)).join(',');
    const json = JSON.stringify(rowAt(table, row));
    return format === 'json' && row < rows - 1 ? `${json},` : json;
  };
  if (format === 'csv') yield `${table.columns.map(({ name }) => csvCell(name, raw)).join(',')}\n`;
  if (format === 'json') yield '[\n';
  for (let start = 0; start < rows; start += ROWS_PER_PIECE) {
    yield Array.from({ length: Math.min(ROWS_PER_PIECE, rows - start) }, (_, i) => `${line(start + i)}\n`).join('');
  }
  if (format === 'json') yield ']\n';
}
