import { NAME_PARTS } from '../../network/load/vertex-columns.js';
import {
  isMeasure,
  likeness,
  namesEntity,
  stemOfHeading,
  suggestsBirth,
  suggestsLifeDate,
  suggestsLinkTable,
  wordsIn,
} from './headings.js';
import type { OwnKey } from './own-key.js';
import type { ColumnProfile, TableProfile } from './profile.js';
import { isRowNumber } from './profile.js';
import type { Reference } from './references.js';
import type { ValueColumn } from './value-columns.js';
import { valueColumns } from './value-columns.js';

/** A link table may have such a column, as a status or a grade, without being a table of events. */
const FEW_VALUES = 12;

export interface DraftLink {
  readonly columns: readonly ColumnProfile[];
  readonly type: string;
  readonly isReference: boolean;
  readonly isDoubtful?: boolean;
  readonly name?: ColumnProfile;
  readonly why: string;
  relation?: string;
}

/** What a table is taken for, with the reasons. */
export interface Draft {
  readonly table: TableProfile;
  /** Absent for a link table, whose first two links are the ends of its edges. */
  readonly type?: string;
  readonly why: string;
  readonly key?: OwnKey;
  readonly names: readonly ColumnProfile[];
  readonly time?: { readonly column: ColumnProfile; readonly isDoubtful: boolean };
  readonly links: readonly DraftLink[];
  readonly attributes: readonly ColumnProfile[];
  readonly weights: readonly ColumnProfile[];
  relation?: string;
}

/** What is known of a table before its role is. */
export interface Findings {
  readonly table: TableProfile;
  readonly key?: OwnKey;
  readonly references: readonly Reference[];
  /** Whether another table's foreign key points to it. */
  readonly isReferred: boolean;
}

/** As a person would call a row. */
function namesOf({ table, key }: Findings, free: readonly ColumnProfile[]): ColumnProfile[] {
  const texts = free.filter(({ kind, isList }) => kind === 'text' && !isList);
  const find = (...names: readonly string[]): ColumnProfile | undefined =>
    names
      .map((name) =>
        texts.find(
          ({ heading }) =>
            wordsIn(heading)
              .filter((word) => word.length > 1)
              .join('') === name,
        ),
      )
      .find(Boolean);
  const type = wordsIn(table.name);
  const isVaried = (column: ColumnProfile | undefined): ColumnProfile | undefined =>
    column && column.distinct.size >= 0.8 * table.rows ? column : undefined;
  const choices = [
    [find('name', `${type.join('')}name`, `${type.at(-1)}name`, 'companyname', 'fullname', 'displayname')],
    NAME_PARTS.map((names) => find(...names)),
    [isVaried(find('title', `${type.at(-1)}title`, 'label', 'username', 'login', 'nickname', 'company'))],
    [
      isVaried(
        texts.find(
          ({ heading }) =>
            /name$/i.test(heading) &&
            stemOfHeading(heading).words.every((word) => word === 'name' || !namesEntity(word)),
        ),
      ),
    ],
    // A table of an id and one text is a list of names, whatever its headings.
    [table.columns.length === 2 ? isVaried(texts[0]) : undefined],
  ];
  return (key && (choices.find((choice) => choice.every(Boolean)) as ColumnProfile[] | undefined)) ?? [];
}

function timeOf({ table, isReferred }: Findings, names: readonly ColumnProfile[]): Draft['time'] {
  const dates = table.columns.filter(({ kind, heading }) => kind === 'date' && !suggestsBirth(heading));
  const column =
    dates.find(({ heading }) => likeness(heading, table.name) > 0) ??
    dates.find(({ heading }) => !/updat|modif|due|expir|end/i.test(heading)) ??
    dates[0];
  // When a product was listed says nothing of when it was bought, and --from would drop it.
  const isThing = isReferred && names.some(({ heading }) => !/title/i.test(heading));
  return column && { column, isDoubtful: isThing || (isReferred && suggestsLifeDate(column.heading)) };
}

function isLinkTable({ table }: Findings, sure: readonly Reference[], values: readonly ValueColumn[]): boolean {
  if (sure.length !== 2) return sure.length + values.length === 2;
  const isNamedSo =
    suggestsLinkTable(table.name) || sure.some(({ target }) => table.type.includes(wordsIn(target.name).at(-1) ?? '?'));
  return values.every(
    ({ column }) => !stemOfHeading(column.heading).isId && (isNamedSo || column.distinct.size <= FEW_VALUES),
  );
}

function mayBeWeight({ kind, heading }: ColumnProfile): boolean {
  return kind === 'number' || (kind === 'whole' && (isMeasure(heading) || !namesEntity(heading)));
}

/** Decides whether a table's rows are things, events or links, and what each column is for. `types` are those of all tables. */
export function draftTable(findings: Findings, types: readonly string[]): Draft {
  const { table, key, references, isReferred } = findings;
  const sure = references.filter(({ isDoubtful }) => !isDoubtful);
  const used = new Set([...(key?.columns ?? []), ...sure.flatMap(({ columns }) => columns)]);
  const free = table.columns.filter(
    (column) => !used.has(column) && !isRowNumber(column, table) && column.kind !== 'blob' && column.kind !== 'empty',
  );
  const names = namesOf(findings, free);
  const hasFacts = !isReferred && (names.length === 0 || types.length === 1);
  // The columns of a table of things describe them, unless they hold lists or ids.
  const values = valueColumns(
    table,
    free.filter((column) => !names.includes(column)),
  ).filter(({ column, type }) => {
    const isClaimed =
      types.some((other) => other === type && other !== table.type) || (type === table.type && key !== undefined);
    const isOpen = references.some(({ columns }) => columns.includes(column));
    return (
      !isClaimed &&
      (hasFacts || column.isList || (/id$/i.test(column.heading) && column.filled > column.distinct.size && !isOpen))
    );
  });
  const toLink = ({ columns, target, isDoubtful, why }: Reference): DraftLink => ({
    columns,
    type: target.type,
    isReference: true,
    isDoubtful,
    why,
  });
  const isLinks = hasFacts && names.length === 0 && isLinkTable(findings, sure, values);
  const linked = isLinks && sure.length === 2 ? [] : values;
  const links = [
    ...sure.map(toLink),
    ...linked.map(({ column, ...rest }): DraftLink => ({ ...rest, columns: [column], isReference: false })),
  ];
  links.sort((a, b) => a.columns[0].position - b.columns[0].position);
  const rest = free.filter(
    (column) =>
      !(names.length === 1 && names[0] === column) &&
      !linked.some((value) => value.column === column || value.name === column),
  );
  const doubtful = references.filter(({ isDoubtful }) => isDoubtful);
  const weights = rest.filter(
    (column) => mayBeWeight(column) && !doubtful.some(({ columns }) => columns.includes(column)),
  );
  const shared = {
    table,
    names,
    links: [...links, ...doubtful.map(toLink)],
    attributes: rest,
    weights: names.length > 0 ? [] : weights,
    time: links.length > 0 ? timeOf(findings, names) : undefined,
  };
  if (isLinks) return { ...shared, why: 'each row links two things, and nothing points to it' };
  const type = links.some((link) => !link.isReference && link.type === table.type) ? `${table.type}_row` : table.type;
  return { ...shared, type, key, why: key ? 'each row is one' : 'each row is an event, which joins all that it names' };
}
