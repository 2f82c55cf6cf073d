import { formatCount } from '../../../common/units.js';
import { columnKey } from '../../tables/column-names.js';
import { isMeasure, likeness, namesEntity, stemOfHeading, wordsIn } from './headings.js';
import type { ColumnProfile, TableProfile } from './profile.js';
import { isRowNumber, mayHoldKeys } from './profile.js';

export interface OwnKey {
  readonly columns: readonly ColumnProfile[];
  readonly why: string;
}

export function joinedValues(columns: readonly ColumnProfile[], rows: number): string[] {
  return Array.from({ length: rows }, (_, row) => columns.map(({ values }) => values[row]).join('\0'));
}

/** Whether no two different rows share a key. An export may hold a row twice. */
function isUnique(key: readonly ColumnProfile[], { columns, rows }: TableProfile): boolean {
  if (!key.every((column) => mayHoldKeys(column) && !column.isList && column.filled === rows)) return false;
  const keys = key.length === 1 ? key[0].distinct.size : new Set(joinedValues(key, rows)).size;
  if (keys === rows) return true;
  const others = columns.filter((column) => mayHoldKeys(column) && !column.isList);
  return keys >= 0.9 * rows && others.length > key.length && new Set(joinedValues(others, rows)).size === keys;
}

function isNamedAsOwn({ heading }: ColumnProfile, { name }: TableProfile): boolean {
  const { words, isId } = stemOfHeading(heading);
  return (
    (isId && words.length === 0) ||
    likeness(heading, name) === 3 ||
    (isId && likeness(heading, name) === 2 && words.length <= 2)
  );
}

export function sameHeading(a: ColumnProfile, b: ColumnProfile): boolean {
  return !/^\d+$/.test(a.heading) && columnKey(a.heading) === columnKey(b.heading);
}

/** The first columns, where another table has the same ones and so may point to them. */
function compositeKey(table: TableProfile, others: readonly TableProfile[]): ColumnProfile[] | undefined {
  const usable = table.columns.filter((column) => !isRowNumber(column, table));
  const isOwnOf = (column: ColumnProfile): boolean => others.some((other) => likeness(column.heading, other.name) >= 2);
  return [2, 3]
    .map((width) => usable.slice(0, width))
    .find(
      (key) =>
        key.length > 1 &&
        !isOwnOf(key[key.length - 1]) &&
        !/id$/i.test(key[key.length - 1].heading) &&
        isUnique(key, table) &&
        others.some(({ columns }) => key.every((part) => columns.some((column) => sameHeading(column, part)))),
    );
}

/** The columns that tell a table's rows apart, if some do and are meant to. */
export function ownKey(table: TableProfile, all: readonly TableProfile[]): OwnKey | undefined {
  const others = all.filter((other) => other !== table);
  const unique = table.columns.filter((column) => !isRowNumber(column, table) && isUnique([column], table));
  const rows = table.isWhole ? 'unique' : `unique in the first ${formatCount(table.rows)} rows`;
  const named = unique
    .filter((column) => isNamedAsOwn(column, table))
    .sort((a, b) => Number(/id$/i.test(b.heading)) - Number(/id$/i.test(a.heading)))[0];
  if (named) return { columns: [named], why: `${rows}, and named like a key` };
  // As paper_venue does, which links the two even where no paper comes twice.
  const nameWords = wordsIn(table.name);
  if (
    nameWords.length === 2 &&
    nameWords.every((word) => table.columns.some(({ heading }) => likeness(heading, word) === 3))
  )
    return undefined;
  // In a few rows any column may be unique by chance.
  const isForeign = (column: ColumnProfile): boolean =>
    others.some((other) => likeness(column.heading, other.name) >= 2);
  const isShared = (column: ColumnProfile): boolean =>
    others.some(({ columns }) =>
      columns.some((other) => sameHeading(other, column) && other.filled > other.distinct.size),
    );
  const first = table.columns.find((column) => !isRowNumber(column, table));
  const isReferred = others.some(({ columns }) => columns.some(({ heading }) => likeness(heading, table.name) >= 2));
  const fits = (column: ColumnProfile): boolean =>
    !isMeasure(column.heading) &&
    !isForeign(column) &&
    (column === first
      ? isShared(column) || isReferred || (table.rows >= 20 && table.columns.length > 2)
      : isShared(column) && namesEntity(column.heading));
  const plain = unique.find(fits);
  if (plain) return { columns: [plain], why: rows };
  const composite = compositeKey(table, others);
  return composite && { columns: composite, why: `together ${rows}` };
}
