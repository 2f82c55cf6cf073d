import { NumberList } from '../../common/collections/number-list.js';
import { InputError } from '../../common/errors.js';
import { formatCount } from '../../common/units.js';
import { keepEntries, rowLength, type Sparse, transpose } from '../matrix/sparse.js';
import { type Edges, type Network, networkOf, plainRelationName } from '../network/network.js';
import { positionsWhere, renumbering, selectVertices } from '../network/subnetwork.js';
import type { Engine } from './engine.js';
import { metaPath, stepsFrom } from './meta-path.js';
import { pathMatrix } from './path-matrix.js';

const MOST_PAIRS = 2_000_000_000;
const MOST_EDGES = 200_000_000;

export interface Projection {
  readonly through: string;
  /** The vertices of that type to keep. Without them, all. */
  readonly within?: Uint32Array;
  /** By type, on how many vertices of `through`, in the whole network, a vertex may be. */
  readonly maxDegrees: ReadonlyMap<string, number>;
}

/** One type's ties to the kept vertices of `through`, by each relation between the two. */
interface Side {
  readonly type: string;
  readonly onward: readonly Sparse[];
  readonly back: readonly Sparse[];
  readonly kept: Uint32Array;
  readonly ids: Uint32Array;
  readonly dropped: number;
}

export function projectedTypes({ schema }: Network, through: string): string[] {
  return [...new Set(stepsFrom(schema, through).map(({ to }) => to))].filter((type) => type !== through).sort();
}

function sideOf(engine: Engine, { through, within, maxDegrees }: Projection, type: string): Side {
  const whole = stepsFrom(engine.network.schema, through)
    .filter(({ to }) => to === type)
    .map((step) => pathMatrix(engine, metaPath(through, [step]), true));
  const [{ rowCount, columnCount }] = whole;
  const degrees = new Uint32Array(columnCount);
  for (const { columns } of whole) for (const vertex of columns) degrees[vertex]++;
  const isWithin = new Uint8Array(rowCount).fill(within ? 0 : 1);
  for (const vertex of within ?? []) isWithin[vertex] = 1;
  const most = maxDegrees.get(type) ?? Infinity;
  const onward = whole.map((matrix) =>
    keepEntries(matrix, (row, column) => isWithin[row] === 1 && degrees[column] <= most),
  );
  const back = onward.map(transpose);
  const kept = positionsWhere(columnCount, (vertex) => back.some((matrix) => rowLength(matrix, vertex) > 0));
  return {
    type,
    onward,
    back,
    kept,
    ids: renumbering(columnCount, kept),
    dropped: degrees.filter((degree) => degree > most).length,
  };
}

function tooLarge(a: Side, b: Side): InputError {
  return new InputError(
    `${a.type}-${b.type} would pass the limit of ${formatCount(MOST_EDGES)} edges. Narrow it with --within or --max-degree.`,
  );
}

function linksBetween(a: Side, b: Side): Edges {
  const degree = ({ onward }: Side, row: number): number =>
    onward.reduce((total, matrix) => total + rowLength(matrix, row), 0);
  let [pairs, largest] = [0, 0];
  for (let row = 0; row < a.onward[0].rowCount; row++) {
    pairs += degree(a, row) * degree(b, row);
    largest = Math.max(largest, degree(a, row) * degree(b, row));
  }
  if (pairs > MOST_PAIRS || largest > 2 * MOST_EDGES) throw tooLarge(a, b);
  const [sources, targets] = [new NumberList(Uint32Array), new NumberList(Uint32Array)];
  const linkedTo = new Int32Array(b.ids.length).fill(-1);
  const link = (vertex: number, shared: number): void => {
    for (const { offsets, columns } of b.onward) {
      for (let entry = offsets[shared]; entry < offsets[shared + 1]; entry++) {
        const other = columns[entry];
        if (linkedTo[other] === vertex || (a === b && other <= vertex)) continue;
        linkedTo[other] = vertex;
        sources.push(a.ids[vertex]);
        targets.push(b.ids[other]);
      }
    }
  };
  for (const vertex of a.kept) {
    for (const { offsets, columns } of a.back)
      for (let entry = offsets[vertex]; entry < offsets[vertex + 1]; entry++) link(vertex, columns[entry]);
    if (sources.length > MOST_EDGES) throw tooLarge(a, b);
  }
  return { sources: sources.finish(), targets: targets.finish() };
}

/** The network without one type, in which two different vertices are linked, once, if they shared a vertex of that type. */
export function project(engine: Engine, projection: Projection): { network: Network; dropped: Map<string, number> } {
  const sides = projectedTypes(engine.network, projection.through).map((type) => sideOf(engine, projection, type));
  const relations = sides.flatMap((a, i) =>
    sides.slice(i).map((b) => ({
      relation: { name: plainRelationName(a.type, b.type), source: a.type, target: b.type, directed: false },
      edges: linksBetween(a, b),
    })),
  );
  const vertices = new Map(sides.map(({ type, kept }) => [type, selectVertices(engine.network.vertices(type), kept)]));
  return {
    network: networkOf(
      vertices,
      relations.filter(({ edges }) => edges.sources.length > 0),
    ),
    dropped: new Map(sides.map(({ type, dropped }) => [type, dropped])),
  };
}
