import { normalized } from '../text/slice.js';

export interface TableShape {
  readonly file: string;
  readonly columns: readonly string[];
  /** A hint at how numbers are spelt. */
  readonly separator: string;
}

/** Takes the data rows of a table, as trimmed text. A row may be shorter than the header. */
export interface RowSink {
  row(cells: readonly string[], line: number): void;
  end(): void;
}

/** A column's name without case, blanks and punctuation, so that `Order ID` is `order_id`. */
export function columnKey(name: string): string {
  return name.toLowerCase().replace(/[\s_.-]+/g, '');
}

export function findColumn(columns: readonly string[], name: string): number {
  return columns.includes(name)
    ? columns.indexOf(name)
    : columns.findIndex((column) => columnKey(column) === columnKey(name));
}

/** Stands before each item of a list that came as a list, since its items may hold commas. */
export const ITEM_MARK = '\u001f';

/** A value of JSON or Parquet as a cell. */
export function cellOf(value: unknown, isItem = false): string {
  if (value === null || value === undefined) return '';
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? '' : value.toISOString();
  if (Array.isArray(value) && !isItem) return value.map((item) => ITEM_MARK + cellOf(item, true)).join('');
  return typeof value === 'object' ? '(nested)' : normalized(String(value));
}
