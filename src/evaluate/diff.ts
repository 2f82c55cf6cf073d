import { InputError } from '../common/errors.js';
import type { Reporter } from '../common/reporter.js';
import { type Cell, type Column, findColumn, type Row, type Table, toRows } from '../common/table.js';
import type { Result } from '../store/results/read-result.js';
import { diffScans, isScan } from './diff-scans.js';

/** Columns that say which question a row answers. */
const QUESTIONS = ['query', 'of', 'time'];
const CHANGES = ['new', 'gone', 'moved'] as const;

export interface Compared extends Result {
  readonly name: string;
}

function namesOf({ columns }: Table, test: (name: string) => boolean): string[] {
  return columns.map(({ name }) => name).filter(test);
}

/** `key`, or for motifs the key of each variable. */
function keyColumns({ name, table }: Compared): string[] {
  const keys = namesOf(table, (column) => /^key$|_key$/.test(column));
  if (keys.length > 0 && findColumn(table, 'score')) return keys.includes('key') ? ['key'] : keys;
  throw new InputError(`${name} has no columns "key" and "score", so it is no list of outliers.`);
}

/** From an earlier query's number to its number now. A statement keeps its identity when others are put before it. */
function renumbering(earlier: Compared, later: Compared): (query: Cell) => Cell {
  const [before = [], after = []] = [earlier.origin?.statements, later.origin?.statements];
  const numbers = new Map(after.map((digest, i) => [digest, i + 1]));
  const kept = new Set(before);
  return (query) => {
    const at = Number(query) - 1;
    if (before[at] === after[at]) return query;
    // One that was edited in place is compared with its new form.
    return numbers.get(before[at]) ?? (kept.has(after[at]) ? -Number(query) : query);
  };
}

/** The outliers that are new, gone, or at least `leastMove` ranks away from where they were. */
export function diffResults(earlier: Compared | undefined, later: Compared, leastMove: number): Table {
  const hasColumns = (result?: Compared): result is Compared => (result?.table.columns.length ?? 0) > 0;
  const [model = later, other] = [later, earlier].filter(hasColumns);
  if (isScan(model.table) || (other && isScan(other.table))) {
    const stranger = [model, other].find((result) => result && !isScan(result.table));
    if (stranger)
      throw new InputError(
        `${stranger.name} is no result of a scan, as the other is. Compare two results of one kind.`,
      );
    return diffScans(earlier?.table ?? { columns: [] }, later.table);
  }
  const keys = hasColumns(model) ? keyColumns(model) : ['key'];
  const questions = namesOf(model.table, (name) => QUESTIONS.includes(name));
  const lacking = other && [...questions, ...keys].find((name) => !findColumn(other.table, name));
  if (lacking)
    throw new InputError(
      `${other.name} has no column "${lacking}", which ${model.name} has. Compare two results of one kind.`,
    );

  // A statement with FOR EACH may have been added since, or removed.
  const hasGroups =
    keys[0] === 'key' && [model, other].some((result) => result && findColumn(result.table, 'group_key'));
  const identifying = [...questions, ...(hasGroups ? ['group_key'] : []), ...keys];
  const identity = (row: Row): string => JSON.stringify(identifying.map((name) => row[name]));
  const outliers = (table: Table): Row[] => toRows(table).filter(({ role }) => role !== 'member');
  const renumber = earlier && renumbering(earlier, later);
  const before = new Map(
    (earlier ? outliers(earlier.table) : []).map((row) => [
      identity({ ...row, query: renumber?.(row.query) ?? null }),
      row,
    ]),
  );
  const changes: { change: (typeof CHANGES)[number]; now?: Row; was?: Row }[] = [];
  for (const now of outliers(later.table)) {
    const was = before.get(identity(now));
    before.delete(identity(now));
    if (!was) changes.push({ change: 'new', now });
    else if (Math.abs(Number(now.rank) - Number(was.rank)) >= leastMove) changes.push({ change: 'moved', now, was });
  }
  for (const was of before.values()) changes.push({ change: 'gone', was });
  changes.sort((a, b) => CHANGES.indexOf(a.change) - CHANGES.indexOf(b.change));

  const shown = [
    ...questions,
    ...identifying
      .slice(questions.length)
      .flatMap((key) => [key === 'key' ? 'name' : key.slice(0, -'_key'.length), key]),
  ];
  const column = (
    name: string,
    type: Column['type'],
    cell: (change: (typeof changes)[number]) => Cell | undefined,
  ): Column => ({
    name,
    type,
    values: changes.map((change) => cell(change) ?? null),
  });
  return {
    columns: [
      column('change', 'text', ({ change }) => change),
      ...shown.map((name) =>
        column(name, findColumn(model.table, name)?.type ?? 'text', ({ now, was }) => (now ?? was)?.[name]),
      ),
      column('rank', 'integer', ({ now }) => now?.rank),
      column('earlier_rank', 'integer', ({ was }) => was?.rank),
      column('score', 'number', ({ now }) => now?.score),
      column('earlier_score', 'number', ({ was }) => was?.score),
    ],
  };
}

export function countChanges(changes: Table): Record<(typeof CHANGES)[number], number> {
  const count = (kind: string): number => changes.columns[0].values.filter((change) => change === kind).length;
  return { new: count('new'), gone: count('gone'), moved: count('moved') };
}

/** Returns how many outliers are new. */
export function noteChanges(changes: Table, since: string, reporter: Reporter): number {
  const counts = countChanges(changes);
  reporter.note(`Since ${since}: ${counts.new} new, ${counts.gone} gone, ${counts.moved} moved.`);
  return counts.new;
}
