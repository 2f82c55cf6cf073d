// LOCKSTEP: do several vertices link to the very same things? It asks which columns a row has, not how much of them.
// Of the n rows of the reference set that have entries, h_j have column j, which weighs w_j = log((n + 1) / h_j).
//   likeness(v, u) = (Σ_{j in u} w_j × ([j in v] − p_vj) − log(n + 1)) / √(weight of v × weight of u)
//   score(v)       = − the mean of the squares of v's 10 highest likenesses above 0
// p_vj = min(1, v's entries × h_j / all entries) is the chance that a row of v's size has j, and log(n + 1) is what the
// luckiest of n strangers shares. Several paths are set side by side, and a path's weight scales its w.
// Lower is odder, and a vertex with no entries scores NaN. Partners are sought among 64 other holders for each entry.
import type { Address } from '../../kernels/kernels.js';
import { type Gathered, gather, HOLDERS, VERTEX, WORDS } from './gather.js';
import { COLUMN_WORDS, type Joined, listHolders } from './holders.js';
import { allocate, type Desk, type Steps, type Sweep, zeros } from './steps.js';
import { type Roster, rowOf, type Subject } from './subject.js';

/** Multiples of this add up without rounding. */
const GRAIN = 2 ** -24;
/** The places in a thread's block; see `findPartners`. */
const OWN = { rows: 8, likenesses: 64, bytes: 1024 };

export interface SharedColumn {
  /** Among the subject's paths. */
  readonly path: number;
  readonly vertex: number;
  /** How many of the reference set have it. */
  readonly holders: number;
}

export interface Partner {
  readonly vertex: number;
  /** Above 0, and below 1. */
  readonly likeness: number;
  /** Rarest first. */
  readonly shared: readonly SharedColumn[];
}

interface Search extends Joined {
  readonly roster: Roster;
  readonly paths: readonly Gathered[];
  readonly sweep: Sweep;
  readonly scores: Address;
}

const inGrains = (value: number): number => Math.round(value / GRAIN) * GRAIN;

/** Sets the paths' rows side by side. Returns how many reference rows have entries. */
function joinRows({ memory: { words } }: Desk, paths: readonly Gathered[], joined: Joined): number {
  const [offsets, entries] = [joined.offsets >>> 2, joined.entries >>> 2];
  let filled = 0;
  words[offsets] = 0;
  for (let row = 0, written = 0; row < joined.rowCount; words[offsets + ++row] = written) {
    for (let path = 0, first = 0; path < paths.length; first += paths[path++].columnCount) {
      const [ends, from] = [(paths[path].offsets >>> 2) + row, paths[path].entries >>> 2];
      for (let entry = words[ends], end = words[ends + 1]; entry < end; entry++)
        words[entries + 2 * written++] = first + words[from + WORDS * entry];
    }
    if (row < joined.referenceRows && written > words[offsets + row]) filled++;
  }
  return filled;
}

function weighColumns(
  { memory }: Desk,
  subject: Subject,
  paths: readonly Gathered[],
  joined: Joined,
  filled: number,
): void {
  const { words, doubles } = memory;
  const allEntries = Math.max(1, words[(joined.offsets >>> 2) + joined.referenceRows]);
  const mostWeight = subject.paths.reduce((most, { weight }) => Math.max(most, weight), 0);
  for (let path = 0, column = 0; path < paths.length; path++) {
    const scale = subject.paths[path].weight / mostWeight;
    for (let own = 0, record = paths[path].records >>> 2; own < paths[path].columnCount; own++, record += WORDS) {
      const at = (joined.columns >>> 3) + (COLUMN_WORDS / 2) * column;
      doubles[at] = inGrains(scale * Math.log((filled + 1) / Math.max(1, words[record + HOLDERS])));
      doubles[at + 1] = words[record + HOLDERS] / allEntries;
      joined.labels[column++] = words[record + VERTEX] * paths.length + path;
    }
  }
}

function weighRows({ memory: { words, doubles } }: Desk, joined: Joined, luck: number): void {
  const [offsets, entries, columns] = [joined.offsets >>> 2, joined.entries >>> 2, joined.columns >>> 3];
  for (let row = 0, entry = 0; row < joined.rowCount; row++) {
    let weight = 0;
    for (const end = words[offsets + row + 1]; entry < end; entry++)
      weight += doubles[columns + (COLUMN_WORDS / 2) * words[entries + 2 * entry]];
    doubles[(joined.norms >>> 3) + row] = weight > luck ? 1 / Math.sqrt(weight) : 0;
  }
}

function* prepareSearch(desk: Desk, subject: Subject, roster: Roster): Steps<Search> {
  const {
    vertices: { length: rowCount },
    referenceRows,
  } = roster;
  const memory = desk.emptyMemory();
  const paths: Gathered[] = [];
  for (const { route } of subject.paths) paths.push(yield* gather(desk, route, roster));
  const entryCount = paths.reduce((total, { offsets }) => total + memory.words[(offsets >>> 2) + rowCount], 0);
  const columnCount = paths.reduce((total, path) => total + path.columnCount, 0);
  const joined: Joined = {
    offsets: allocate(memory, 4 * (rowCount + 1)),
    entries: allocate(memory, 8 * entryCount),
    columns: allocate(memory, 4 * COLUMN_WORDS * columnCount),
    norms: allocate(memory, 8 * rowCount),
    labels: new Uint32Array(columnCount),
    rowCount,
    referenceRows,
  };
  const filled = joinRows(desk, paths, joined);
  const luck = inGrains(Math.log(filled + 1));
  weighColumns(desk, subject, paths, joined, filled);
  weighRows(desk, joined, luck);
  const holders = listHolders(memory, joined);
  const scores = allocate(memory, 8 * rowCount);
  const own = Array.from({ length: desk.threads }, () =>
    zeros(memory, OWN.bytes + 12 * (referenceRows + 1) + columnCount),
  );
  const rest = [joined.offsets, joined.entries, referenceRows, joined.columns, holders, joined.norms, luck, scores];
  return { ...joined, roster, paths, scores, sweep: { kernel: 'findPartners', first: 0, end: rowCount, own, rest } };
}

/** The scores lie in the desk's memory. Only the candidates' are sure to be there. */
export function* lockstep(desk: Desk, subject: Subject, roster: Roster): Steps<{ scores: Float64Array }> {
  const { sweep, scores, rowCount, referenceRows } = yield* prepareSearch(desk, subject, roster);
  const { candidateRows } = roster;
  if (candidateRows && 2 * candidateRows.length < rowCount) {
    for (const row of candidateRows) if (row < referenceRows) desk.take({ ...sweep, first: row, end: row + 1 });
    yield { ...sweep, first: referenceRows };
  } else yield sweep;
  return { scores: desk.memory.f64(scores, rowCount) };
}

function sharedColumns({ memory: { words } }: Desk, { paths }: Search, a: number, b: number): SharedColumn[] {
  const shared = paths.flatMap(({ offsets, entries, records }, path) => {
    const columnsOf = (row: number): number[] => {
      const [start, end] = [words[(offsets >>> 2) + row], words[(offsets >>> 2) + row + 1]];
      return Array.from({ length: end - start }, (_, i) => words[(entries >>> 2) + WORDS * (start + i)]);
    };
    const own = new Set(columnsOf(a));
    return columnsOf(b)
      .filter((column) => own.has(column))
      .map((column) => (records >>> 2) + WORDS * column)
      .map((record) => ({ path, vertex: words[record + VERTEX], holders: words[record + HOLDERS] }));
  });
  return shared.sort((x, y) => x.holders - y.holders || x.path - y.path || x.vertex - y.vertex);
}

function partnersOf(desk: Desk, search: Search, row: number): Partner[] {
  desk.take({ ...search.sweep, first: row, end: row + 1 });
  const { words, doubles } = desk.memory;
  const [own] = search.sweep.own;
  return Array.from({ length: words[own >>> 2] }, (_, i) => {
    const other = words[((own + OWN.rows) >>> 2) + i];
    return {
      vertex: search.roster.vertices[other],
      likeness: doubles[((own + OWN.likenesses) >>> 3) + i],
      shared: sharedColumns(desk, search, row, other),
    };
  });
}

/** Gives the partners behind a candidate's score, the most alike first, until the desk takes another statement. */
export function* lockstepPartners(desk: Desk, subject: Subject, roster: Roster): Steps<(vertex: number) => Partner[]> {
  const search = yield* prepareSearch(desk, subject, roster);
  return (vertex) => partnersOf(desk, search, rowOf(roster, vertex));
}
