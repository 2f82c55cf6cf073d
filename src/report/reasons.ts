import { type Cell, type Column, findColumn, type Row, rowAt, rowCount, type Table } from '../common/table.js';
import { counted, percent, short } from '../common/units.js';

export type ResultKind =
  'outliers' | 'motifs' | 'neighbors' | 'anomalies' | 'windows' | 'clusters' | 'changes' | 'other';

/** The columns tell, so that results in CSV and JSON are known too. */
export function kindOf(table: Table): ResultKind {
  const has = (...names: string[]): boolean => names.every((name) => findColumn(table, name));
  if (has('change', 'earlier_score')) return 'changes';
  if (has('pair_a', 'score')) return 'anomalies';
  if (has('of', 'rank', 'score')) return 'neighbors';
  if (has('time', 'focus', 'match', 'score')) return 'windows';
  if (has('cluster', 'role', 'usual')) return 'clusters';
  if (has('query', 'rank', 'score')) return has('name') ? 'outliers' : 'motifs';
  return 'other';
}

const atMost = (share: Cell): string => (share ? `at most ${percent(Number(share))}` : 'none');

const REASONS: Partial<Record<ResultKind, (row: Row) => string | null>> = {
  anomalies: ({ score, degree, pair_a, pair_b, pair_score }) =>
    score === null
      ? 'it has fewer than two rows to compare'
      : `${degree === 2 ? 'it links' : `the least related of its ${degree} rows are`} ${pair_a} and ${pair_b}, whose walks spend ${short(100 * Number(pair_score))}% of their time at each other`,
  windows: ({ member, degree, focus, match }) =>
    `${member ? 'a member' : 'in no community'}; ${atMost(focus)} of its ${counted(Number(degree), 'neighbour')} in one community, and ${atMost(match)} of any community's labels`,
  clusters: ({ role, attribute, value, usual }) =>
    role === 'outlier' ? `${attribute} is ${value}, against ${usual} in the cluster` : null,
};

/** Adds the column `reason` to a result whose own columns hold it. Queries work theirs out as they run. */
export function withReasons(table: Table): Table {
  const reasonOf = findColumn(table, 'reason') ? undefined : REASONS[kindOf(table)];
  if (!reasonOf) return table;
  const reasons: Column = {
    name: 'reason',
    type: 'text',
    values: Array.from({ length: rowCount(table) }, (_, row) => reasonOf(rowAt(table, row))),
  };
  return { columns: [...table.columns, reasons] };
}
