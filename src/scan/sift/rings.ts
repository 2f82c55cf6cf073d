import { rowLength } from '../../graph/matrix/sparse.js';
import type { Engine } from '../../graph/paths/engine.js';
import { reversePath } from '../../graph/paths/meta-path.js';
import type { Question } from '../pose/questions.js';
import { counting } from '../profile/link-counts.js';
import type { Mixes } from '../profile/mixes.js';
import type { Row } from './rows.js';
import { rowsOf } from './rows.js';

/** A ring starts from those that share so much of their columns with one vertex. The stricter share tells it from its crowd. */
const ALIKE = [0.7, 0.45];
/** A ring's core is what this share of its members has, and a member has this share of the core. */
const HELD = 0.7;
/** The least share of a member's columns that the core makes up. */
const CORE_SHARE = 0.3;
const FEWEST_SHARED = 4;
/** Fewer may share their links only because they share a rare taste. */
export const SURE_RING = 4;

export interface Ring {
  readonly members: readonly number[];
  /** What nearly all members have, rarest first, with how many of them do. */
  readonly core: readonly { readonly column: number; readonly inRing: number; readonly holders: number }[];
  /** For every vertex, the cosine of its columns with the core. */
  likenesses(): Float64Array;
}

function overlap(row: Row, columns: Iterable<number>): number {
  let count = 0;
  for (const column of columns) if (row.has(column)) count++;
  return count;
}

function groupsOf(rows: readonly Row[], alike: number): number[][] {
  const left = new Set(rows.keys());
  const groups: number[][] = [];
  for (const first of left) {
    const group = [...left].filter(
      (other) => overlap(rows[first], rows[other].keys()) >= alike * Math.max(rows[first].size, rows[other].size),
    );
    for (const member of group) left.delete(member);
    groups.push(group);
  }
  return groups;
}

function tally(rows: readonly Row[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const row of rows) for (const key of row.keys()) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

/** Sorts the vertices that move in lockstep into rings, and adds the members whose own links hid them. */
export function ringsAmong(
  engine: Engine,
  question: Question,
  suspects: readonly number[],
  mixes: () => Mixes,
): Ring[] {
  const { network } = engine;
  const [forth, back] = [question.path, reversePath(network.schema, question.path)].map((path) =>
    counting(network, path),
  );
  const rows = rowsOf(engine, forth, suspects);
  const rings = ALIKE.flatMap((alike) => groupsOf(rows, alike)).flatMap((group): Ring[] => {
    const columns = [...tally(group.map((at) => rows[at]))]
      .filter(([, count]) => count >= Math.max(2, HELD * group.length))
      .map(([column]) => column);
    if (columns.length < FEWEST_SHARED) return [];
    const holders = rowsOf(engine, back, columns);
    const shares = [...tally(holders)].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
    const near = shares.filter(([, count]) => count >= HELD * columns.length);
    const { counts } = mixes();
    const members = near
      .filter(([vertex, count]) => count >= CORE_SHARE * rowLength(counts, vertex))
      .map(([vertex]) => vertex);
    const likenesses = (): Float64Array => {
      const cosines = new Float64Array(counts.rowCount);
      for (const [vertex, count] of shares)
        cosines[vertex] = count / Math.sqrt(columns.length * rowLength(counts, vertex));
      return cosines;
    };
    const core = columns
      .map((column, at) => ({ column, inRing: overlap(holders[at], members), holders: holders[at].size }))
      .sort((a, b) => a.holders - b.holders);
    return members.length > 1 ? [{ members, core, likenesses }] : [];
  });
  const distinct = new Map(rings.map((ring) => [ring.members.toSorted().join(), ring]));
  return [...distinct.values()].sort((a, b) => b.members.length * b.core.length - a.members.length * a.core.length);
}
