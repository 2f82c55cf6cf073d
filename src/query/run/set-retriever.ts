import type { AttributeColumn, Vertices } from '../../graph/network/network.js';
import { textReader } from '../../graph/network/text-column.js';
import type { Route } from '../../graph/paths/route.js';
import type { Walker } from '../../graph/paths/walker.js';
import { BLANK, type ComparedValue, type ConditionPlan, type PathName, type SetPlan } from '../plan/plan.js';
import type { Comparator, SetOperator } from '../syntax/tree.js';

/** What plans need in order to run: plain data over shared memory. */
export interface Scope {
  readonly routes: ReadonlyMap<PathName, Route>;
  readonly vertices: ReadonlyMap<string, Vertices>;
}

/** As in SQL, a comparison with a missing value is unknown, and so is its negation. AND is the least, OR the greatest. */
const FALSE = 0;
const UNKNOWN = 0.5;
const TRUE = 1;

type Test = (vertex: number) => number;

const HOLDS: Record<Comparator, (order: number) => boolean> = {
  '=': (order) => order === 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

function comparison(comparator: Comparator, orderOf: (vertex: number) => number): Test {
  return (vertex) => {
    const order = orderOf(vertex);
    if (Number.isNaN(order)) return UNKNOWN;
    return HOLDS[comparator](order) ? TRUE : FALSE;
  };
}

function orderOfNumber(held: number, value: ComparedValue): number {
  if (value === '') return Number.isNaN(held) ? 0 : 1;
  if (typeof value !== 'object') return held - Number(value);
  // Every time within a span equals it, and NaN stays NaN.
  return held >= value.to ? 1 : Math.min(0, held - value.from);
}

function orderAgainst(column: AttributeColumn, value: ComparedValue): (vertex: number) => number {
  if (column instanceof Float64Array) return (vertex) => orderOfNumber(column[vertex], value);
  const read = textReader(column);
  return (vertex) => {
    const text = read(vertex);
    if (text === value) return 0;
    if (text === '') return NaN;
    return text < String(value) ? -1 : 1;
  };
}

/** Merges two ascending sets. */
function combine(left: Uint32Array, operator: SetOperator, right: Uint32Array): Uint32Array {
  const result = new Uint32Array(operator === 'UNION' ? left.length + right.length : left.length);
  let length = 0;
  for (let l = 0, r = 0; l < left.length || r < right.length; ) {
    const vertex = Math.min(l < left.length ? left[l] : Infinity, r < right.length ? right[r] : Infinity);
    const inLeft = left[l] === vertex;
    const inRight = right[r] === vertex;
    if (operator === 'UNION' || (inLeft && inRight === (operator === 'INTERSECT'))) result[length++] = vertex;
    if (inLeft) l++;
    if (inRight) r++;
  }
  return result.subarray(0, length);
}

/** Retrieves the sets of plans, as distinct vertices in ascending order. */
export class SetRetriever {
  constructor(
    private readonly walker: Walker,
    private readonly scope: Scope,
  ) {}

  retrieve(set: SetPlan, blank: number): Uint32Array {
    switch (set.kind) {
      case 'all':
        return new Uint32Array(set.count).map((_, vertex) => vertex);
      case 'listed': {
        const vertices = set.vertices.map((vertex) => (vertex === BLANK ? blank : vertex));
        return vertices.length === 1 ? Uint32Array.of(vertices[0]) : Uint32Array.from(new Set(vertices)).sort();
      }
      case 'walk':
        return this.walker.reach(this.route(set.path), this.retrieve(set.from, blank));
      case 'filter': {
        const test = this.test(set.condition);
        return this.retrieve(set.from, blank).filter((vertex) => test(vertex) === TRUE);
      }
      case 'combine':
        return set.operators.reduce(
          (left, operator, i) => combine(left, operator, this.retrieve(set.parts[i + 1], blank)),
          this.retrieve(set.parts[0], blank),
        );
    }
  }

  private route(path: PathName): Route {
    return this.scope.routes.get(path) as Route;
  }

  private test(condition: ConditionPlan): Test {
    switch (condition.kind) {
      case 'not': {
        const part = this.test(condition.part);
        return (vertex) => TRUE - part(vertex);
      }
      case 'and':
      case 'or': {
        const parts = condition.parts.map((part) => this.test(part));
        const [neutral, pick] = condition.kind === 'and' ? [TRUE, Math.min] : [FALSE, Math.max];
        return (vertex) =>
          parts.reduce((truth, part) => (truth === TRUE - neutral ? truth : pick(truth, part(vertex))), neutral);
      }
      case 'count': {
        const route = this.route(condition.path);
        return comparison(condition.comparator, (vertex) => this.walker.row(route, vertex) - condition.value);
      }
      case 'attribute': {
        const { keys, names, attributes } = this.scope.vertices.get(condition.type) as Vertices;
        const column = attributes.get(condition.attribute) ?? (condition.attribute === 'key' ? keys : names);
        return comparison(condition.comparator, orderAgainst(column, condition.value));
      }
    }
  }
}
