import { InputError } from '../../../common/errors.js';
import type { Reading } from '../../reading.js';
import type { TableFiles } from '../table-files.js';
import type { Draft } from './draft-table.js';
import { draftTable } from './draft-table.js';
import { typeOfTable } from './headings.js';
import { nameRelations } from './name-relations.js';
import { ownKey } from './own-key.js';
import type { ColumnProfile, TableProfile } from './profile.js';
import { profileTable } from './profile.js';
import type { KeySet } from './references.js';
import { keySetOf, referencesOf } from './references.js';
import { writeSchema } from './write-schema.js';

export interface InferredSchema {
  /** A schema file, with a comment on each guess. */
  readonly text: string;
  /** The same in a line a table. */
  readonly summary: readonly string[];
}

function summaryOf({ table, type, key, names, time, links }: Draft): string {
  const headings = (columns: readonly ColumnProfile[]): string => columns.map(({ heading }) => heading).join(' and ');
  const ends = (wanted: boolean): string[] =>
    links
      .filter(({ isDoubtful = false }) => isDoubtful === wanted)
      .map((link) => (headings(link.columns) === link.type ? link.type : `${link.type} (${headings(link.columns)})`));
  const parts = [
    type === undefined ? `links ${ends(false).join(' and ')}` : `each row is one ${type}`,
    key && `keyed by ${headings(key.columns)}`,
    names.length > 0 && `named by ${headings(names)}`,
    type !== undefined && ends(false).length > 0 && `linked to ${ends(false).join(', ')}`,
    time && !time.isDoubtful && `at ${time.column.heading}`,
    ends(true).length > 0 && `perhaps to ${ends(true).join(', ')}, which is left out`,
  ];
  return `${table.name}: ${parts.filter(Boolean).join('; ')}.`;
}

function distinctTypes(groups: readonly TableFiles[]): string[] {
  const types: string[] = [];
  for (const { name } of groups) {
    const type = name === 'standard input' ? 'row' : typeOfTable(name);
    types.push(types.includes(type) ? `${type}${types.length + 1}` : type);
  }
  return types;
}

function nothingToLink(tables: readonly TableProfile[]): InputError {
  const described = tables.slice(0, 6).map(
    ({ name, columns }) =>
      `${name} (${columns
        .slice(0, 12)
        .map(({ heading, kind }) => `${heading}: ${kind === 'whole' ? 'number' : kind}`)
        .join(', ')})`,
  );
  return new InputError(
    `There is nothing to link in ${described.join(', ')}. A table needs two columns that name things, such as customer and product, or a foreign key to another table. If it has them, name them with --edge COLUMN,COLUMN, for \`oddpath scan\` or \`oddpath ingest\`.`,
  );
}

/** Guesses how tables become a network, from their headings and their first rows. */
export async function inferSchema(groups: readonly TableFiles[], reading: Reading): Promise<InferredSchema> {
  const aside = reading.aside();
  const types = distinctTypes(groups);
  const profiles: TableProfile[] = [];
  for (const [at, group] of groups.entries()) profiles.push(await profileTable(group, types[at], aside));
  const tables = profiles.filter(({ rows }) => rows > 0);
  if (tables.length === 0)
    throw new InputError(`${groups.map(({ name }) => name).join(', ')} has no rows. Check that it was saved whole.`);
  const sets: KeySet[] = [];
  for (const table of tables) {
    const key = ownKey(table, tables);
    if (key) sets.push(await keySetOf(table, key, tables, aside));
  }
  const references = tables.map((table) => referencesOf(table, sets));
  const drafts = tables.map((table, at) => {
    const isReferred = references.flat().some(({ target, isDoubtful }) => target === table && !isDoubtful);
    const findings = {
      table,
      key: sets.find((set) => set.table === table)?.key,
      references: references[at],
      isReferred,
    };
    return draftTable(
      findings,
      tables.map(({ type }) => type),
    );
  });
  if (drafts.every(({ links }) => links.length === 0)) throw nothingToLink(tables);
  nameRelations(drafts);
  return { text: writeSchema(drafts), summary: drafts.map(summaryOf) };
}
