import { findColumn, type Row, type Table, tableOf, toRows } from '../common/table.js';

export function isScan(table: Table): boolean {
  return ['kind', 'type', 'key', 'statement'].every((name) => findColumn(table, name));
}

function membersOf({ members }: Row): Set<unknown> {
  try {
    return new Set(JSON.parse(String(members || '[]')));
  } catch {
    // The cell was edited, so only the ring's key is left to go by.
    return new Set();
  }
}

/** A ring's key is its first member's, so two rings are also one if half of the smaller is in both. */
function isSame(a: Row, b: Row): boolean {
  if (a.kind !== b.kind || a.type !== b.type) return false;
  if (a.key === b.key) return true;
  const [own, other] = [membersOf(a), membersOf(b)];
  const shared = [...own].filter((key) => other.has(key)).length;
  return shared > 0 && 2 * shared >= Math.min(own.size, other.size);
}

/** The findings that are new or gone. They have no ranks, so none has moved. */
export function diffScans(earlier: Table, later: Table): Table {
  const [before, after] = [toRows(earlier), toRows(later)];
  const only = (change: 'new' | 'gone', rows: readonly Row[], others: readonly Row[]): Row[] =>
    rows
      .filter((row) => !others.some((other) => isSame(row, other)))
      .map((row) => ({
        ...row,
        change,
        score: change === 'new' ? row.score : null,
        earlier_score: change === 'new' ? null : row.score,
        members: row.members || null,
      }));
  return tableOf<string>(
    {
      change: 'text',
      kind: 'text',
      type: 'text',
      name: 'text',
      key: 'text',
      reason: 'text',
      statement: 'text',
      score: 'number',
      earlier_score: 'number',
      members: 'text',
    },
    [...only('new', after, before), ...only('gone', before, after)],
  );
}
