import { type Cell, type Column, findColumn, type Table } from './table.js';
import { formatCount } from './units.js';

const DIGITS = 5;
const ZERO_CLOCK = /T00:00:00\.000Z$|\.000(?=Z$)/;

/** Numbers get the same decimals all down a column, enough for its smallest; a wide range gets significant digits. */
function numberFormat(values: readonly Cell[]): (value: number) => string {
  const sizes = values.map((value) => Math.abs(Number(value))).filter((size) => size > 0);
  const smallest = sizes.reduce((least, size) => Math.min(least, size), Infinity);
  if (smallest < 1e-5 || sizes.some((size) => size >= 1e12)) return (value) => value.toExponential(DIGITS - 2);
  if (sizes.every(Number.isInteger)) return formatCount;
  const decimals = Math.max(2, DIGITS - 2 - Math.floor(Math.log10(smallest)));
  return (value) => value.toFixed(decimals);
}

/** A column for the eye, with its numbers rounded. */
export function displayedCells({ name, type, values }: Column): string[] {
  const isYear = /(^|[_ ])year$/i.test(name) && values.every((value) => value === null || Number.isInteger(value));
  const format = isYear ? String : type === 'number' ? numberFormat(values) : formatCount;
  return values.map((value) =>
    typeof value === 'number' ? format(value) : String(value ?? '').replace(ZERO_CLOCK, type === 'time' ? '' : '$&'),
  );
}

/** A key that only repeats the name tells the eye nothing. */
export function displayedColumns(table: Table): readonly Column[] {
  const repeatsName = ({ name, values }: Column): boolean => {
    const named = /(^|_)key$/.test(name)
      ? findColumn(table, name === 'key' ? 'name' : name.slice(0, -'_key'.length))
      : undefined;
    return named !== undefined && values.every((key, row) => key === named.values[row]);
  };
  return table.columns.filter((column) => !repeatsName(column));
}
