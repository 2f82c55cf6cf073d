// Every instance of a pattern that holds a marked vertex, each once. An instance has distinct vertices and all the
// pattern's edges; further edges do not matter. It is found from its least marked vertex alone, and the remaining
// symmetries are broken by order conditions (Grochow and Kellis, RECOMB 2007), so nothing is looked up or deduplicated.
import { NumberList } from '../../common/collections/number-list.js';
import { hasEntry, rowLength, type Sparse } from '../../graph/matrix/sparse.js';
import { type Pattern, searchOrder, stabilizerChain, symmetriesOf } from './pattern.js';

/** A search that finds little can still take long, so it may look at this many vertices for each instance allowed. */
const STEPS_PER_INSTANCE = 100;
const FEWEST_STEPS = 1e8;

export interface Search {
  readonly pattern: Pattern;
  /** By step, with each row in ascending order. */
  readonly adjacency: ReadonlyMap<string, Sparse>;
  /** By type, in ascending order. */
  readonly marked: ReadonlyMap<string, Uint32Array>;
  readonly limit: number;
}

export interface Instances {
  /** A vertex for each variable, instance after instance. */
  readonly vertices: Uint32Array;
  /** False if the search stopped at its limit. The last instance is then the one that it was working on. */
  readonly isComplete: boolean;
}

/** What the vertex at one place of the search order must meet. */
interface Stop {
  readonly variable: number;
  readonly links: readonly { readonly from: number; readonly matrix: Sparse }[];
  readonly differsFrom: readonly number[];
  readonly exceeds: readonly number[];
  readonly marks: Uint8Array;
  /** 1 if a marked vertex of this type always comes before the anchor, -1 if never, and 0 if its id decides. */
  readonly precedence: number;
}

function stopsFrom({ pattern, adjacency }: Search, anchor: number, marks: ReadonlyMap<string, Uint8Array>): Stop[] {
  const { types, arcs } = pattern;
  const order = searchOrder(pattern, anchor);
  const chain = stabilizerChain(symmetriesOf(pattern), order);
  return order.map((variable, position) => {
    const earlier = order.slice(0, position);
    return {
      variable,
      links: arcs
        .filter(({ from, to }) => to === variable && earlier.includes(from))
        .map(({ from, step }) => ({ from, matrix: adjacency.get(step) as Sparse })),
      differsFrom: earlier.filter((other) => types[other] === types[variable]),
      exceeds: earlier.filter((other, at) => at > 0 && chain[at].some((symmetry) => symmetry[other] === variable)),
      marks: marks.get(types[variable]) as Uint8Array,
      precedence: Math.sign(types.indexOf(types[anchor]) - types.indexOf(types[variable])),
    };
  });
}

class Searcher {
  readonly found = new NumberList(Uint32Array);
  readonly current: Uint32Array;
  private stepsLeft: number;

  constructor(
    size: number,
    private readonly limit: number,
  ) {
    this.current = new Uint32Array(size);
    this.stepsLeft = Math.max(FEWEST_STEPS, STEPS_PER_INSTANCE * limit);
  }

  /** Returns false at a limit. */
  extend(stops: readonly Stop[], depth: number): boolean {
    const { current } = this;
    if (depth === stops.length) {
      if (this.found.length === this.limit * depth) return false;
      for (let variable = 0; variable < depth; variable++) this.found.push(current[variable]);
      return true;
    }
    const stop = stops[depth];
    let [narrowest] = stop.links;
    for (const link of stop.links)
      if (rowLength(link.matrix, current[link.from]) < rowLength(narrowest.matrix, current[narrowest.from]))
        narrowest = link;
    const { offsets, columns } = narrowest.matrix;
    const end = offsets[current[narrowest.from] + 1];
    for (let entry = offsets[current[narrowest.from]]; entry < end; entry++) {
      if (--this.stepsLeft < 0) return false;
      if (!this.fits(stop, narrowest, columns[entry], current[stops[0].variable])) continue;
      current[stop.variable] = columns[entry];
      if (!this.extend(stops, depth + 1)) return false;
    }
    return true;
  }

  private fits(stop: Stop, followed: Stop['links'][number], vertex: number, anchor: number): boolean {
    const { current } = this;
    if (stop.marks[vertex] === 1 && (stop.precedence || anchor - vertex) > 0) return false;
    for (const other of stop.differsFrom) if (current[other] === vertex) return false;
    for (const other of stop.exceeds) if (current[other] > vertex) return false;
    for (const link of stop.links)
      if (link !== followed && !hasEntry(link.matrix, current[link.from], vertex)) return false;
    return true;
  }
}

export function findInstances(search: Search): Instances {
  const { pattern, adjacency, marked, limit } = search;
  const marks = new Map<string, Uint8Array>();
  for (const { from, step } of pattern.arcs) {
    const flags = new Uint8Array((adjacency.get(step) as Sparse).rowCount);
    for (const vertex of marked.get(pattern.types[from]) ?? []) flags[vertex] = 1;
    marks.set(pattern.types[from], flags);
  }
  const symmetries = symmetriesOf(pattern);
  const searcher = new Searcher(pattern.types.length, limit);
  for (const [anchor, type] of pattern.types.entries()) {
    if (symmetries.some((symmetry) => symmetry[anchor] < anchor)) continue;
    const stops = stopsFrom(search, anchor, marks);
    for (const vertex of marked.get(type) ?? []) {
      searcher.current[anchor] = vertex;
      if (searcher.extend(stops, 1)) continue;
      for (const last of searcher.current) searcher.found.push(last);
      return { vertices: searcher.found.finish(), isComplete: false };
    }
  }
  return { vertices: searcher.found.finish(), isComplete: true };
}
