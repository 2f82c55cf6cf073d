import { counted } from '../../../common/units.js';
import {
  isMeasure,
  namesEntity,
  stemOfHeading,
  suggestsPerson,
  withoutEndWords,
  wordFrom,
  wordsIn,
} from './headings.js';
import type { ColumnProfile, TableProfile } from './profile.js';
import { isFreeText, isRowNumber, mayHoldKeys } from './profile.js';

/** A column whose values are vertices that no table lists. */
export interface ValueColumn {
  readonly column: ColumnProfile;
  readonly type: string;
  readonly name?: ColumnProfile;
  readonly why: string;
}

function isEntity(column: ColumnProfile, table: TableProfile): boolean {
  const { heading, distinct, filled, kind } = column;
  if (
    !mayHoldKeys(column) ||
    isRowNumber(column, table) ||
    isFreeText(column) ||
    (kind === 'whole' && isMeasure(heading))
  )
    return false;
  const isNamed = !/^\d+$/.test(heading) && namesEntity(heading);
  // A sorted file may show one value for many rows, and a short one may repeat none.
  if (distinct.size === 1) return isNamed && !table.isWhole;
  const leads = table.columns.filter((other) => !isRowNumber(other, table)).indexOf(column) < 2;
  const repeats = distinct.size < (table.isWhole ? 0.9 : 0.999) * filled;
  if (isNamed && (leads || distinct.size < filled || table.rows < 20 || !table.isWhole)) return true;
  if (kind === 'whole') return leads && distinct.size > 2 && (repeats || !table.hasHeader);
  return repeats || (leads && table.columns.length <= 3);
}

/** `customer_name` beside `customer_id`. */
function nameBeside(column: ColumnProfile, { columns }: TableProfile): ColumnProfile | undefined {
  const stem = stemOfHeading(column.heading).words.join();
  const isName = (other: ColumnProfile): boolean => {
    const words = wordsIn(other.heading);
    return (
      other !== column &&
      other.kind === 'text' &&
      /^(name|title|description)$/.test(words.at(-1) ?? '') &&
      words.slice(0, -1).join() === stem
    );
  };
  return column.isList ? undefined : columns.find(isName);
}

/** The type that two columns share, as `from_account` and `to_account` do. Numbers overlap by chance, so they need their headings. */
function sharedType(a: ColumnProfile, b: ColumnProfile): string | undefined {
  const [bareA, bareB] = [a, b].map(({ heading }) => withoutEndWords(heading));
  const [stemA, stemB] = [a, b].map(({ heading }) => stemOfHeading(heading).words);
  const overlap =
    [...a.distinct].filter((value) => b.distinct.has(value)).length / Math.min(a.distinct.size, b.distinct.size);
  const areEnds = (bareA ?? bareB) !== undefined && (bareA ?? stemA.join('_')) === (bareB ?? stemB.join('_'));
  const areAlike =
    a.kind === 'text' && b.kind === 'text' && overlap >= 0.2 && Math.min(a.distinct.size, b.distinct.size) > 2;
  if (!(areEnds && overlap > 0 && !/^\d+$/.test(a.heading)) && !areAlike) return undefined;
  const common = areEnds ? (bareA ?? (bareB as string)) : stemA.filter((word) => stemB.includes(word)).join('_');
  return wordFrom(common, suggestsPerson(a.heading) ? 'party' : 'node');
}

function typeOfColumn({ heading }: ColumnProfile): string {
  return /^\d+$/.test(heading)
    ? `column${heading}`
    : wordFrom(stemOfHeading(heading).words.join('_') || heading, 'value');
}

/** Those of the `free` columns whose values name things. */
export function valueColumns(table: TableProfile, free: readonly ColumnProfile[]): ValueColumn[] {
  const entities = free.filter((column) => isEntity(column, table));
  const names = new Map(entities.map((column) => [column, nameBeside(column, table)]));
  const kept = entities.filter((column) => ![...names.values()].includes(column));
  return kept.map((column) => {
    const shared = kept
      .map((other) =>
        other === column
          ? undefined
          : sharedType(...([column, other].sort((a, b) => a.position - b.position) as [ColumnProfile, ColumnProfile])),
      )
      .find(Boolean);
    const count = `${counted(column.distinct.size, 'value')} in ${table.isWhole ? '' : 'the first '}${counted(table.rows, 'row')}`;
    return {
      column,
      type: shared ?? typeOfColumn(column),
      name: names.get(column),
      why: `${column.isList ? 'lists, with ' : ''}${count}${shared ? ', shared with another column' : ''}`,
    };
  });
}
