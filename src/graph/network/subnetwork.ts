import { type Edges, type Network, networkOf, type Vertices, vertexType } from './network.js';
import { selectText, type TextColumn } from './text-column.js';

const GONE = 2 ** 32 - 1;

export function selectNumbers(values: Float64Array, rows: Uint32Array): Float64Array {
  return new Float64Array(rows.length).map((_, i) => values[rows[i]]);
}

export function selectVertices({ keys, names, attributes, kinds }: Vertices, rows: Uint32Array): Vertices {
  const select = (column: Float64Array | TextColumn): Float64Array | TextColumn =>
    column instanceof Float64Array ? selectNumbers(column, rows) : selectText(column, rows);
  return {
    keys: selectText(keys, rows),
    names: selectText(names, rows),
    attributes: new Map([...attributes].map(([name, column]) => [name, select(column)])),
    kinds,
  };
}

function selectLabels({ offsets, items }: NonNullable<Edges['labels']>, rows: Uint32Array): Edges['labels'] {
  const kept = new Uint32Array(rows.length + 1);
  for (let i = 0; i < rows.length; i++) kept[i + 1] = kept[i] + offsets[rows[i] + 1] - offsets[rows[i]];
  const itemRows = new Uint32Array(kept[rows.length]);
  for (let i = 0; i < rows.length; i++) {
    for (let at = kept[i]; at < kept[i + 1]; at++) itemRows[at] = offsets[rows[i]] + at - kept[i];
  }
  return { offsets: kept, items: selectText(items, itemRows) };
}

/** The positions below `count` that pass a test, in ascending order. */
export function positionsWhere(count: number, test: (position: number) => boolean): Uint32Array {
  const positions = new Uint32Array(count);
  let length = 0;
  for (let position = 0; position < count; position++) if (test(position)) positions[length++] = position;
  return positions.subarray(0, length);
}

/** For each old id, its place among `kept`. */
export function renumbering(count: number, kept: Uint32Array): Uint32Array {
  const ids = new Uint32Array(count).fill(GONE);
  for (let id = 0; id < kept.length; id++) ids[kept[id]] = id;
  return ids;
}

function keepEdges(
  { sources, targets, weights, times, ends, labels }: Edges,
  sourceIds: Uint32Array,
  targetIds: Uint32Array,
): Edges {
  const rows = positionsWhere(
    sources.length,
    (edge) => sourceIds[sources[edge]] !== GONE && targetIds[targets[edge]] !== GONE,
  );
  return {
    sources: rows.map((edge) => sourceIds[sources[edge]]),
    targets: rows.map((edge) => targetIds[targets[edge]]),
    weights: weights && selectNumbers(weights, rows),
    times: times && selectNumbers(times, rows),
    ends: ends && selectNumbers(ends, rows),
    labels: labels && selectLabels(labels, rows),
  };
}

/** The network without some vertices, given by type, and without their edges. */
export function withoutVertices(network: Network, dropped: ReadonlyMap<string, readonly number[]>): Network {
  const { schema } = network;
  const ids = new Map<string, Uint32Array>();
  const vertices = schema.types.map(({ name }): [string, Vertices] => {
    const gone = new Set(dropped.get(name));
    const { count } = vertexType(schema, name);
    const kept = positionsWhere(count, (vertex) => !gone.has(vertex));
    ids.set(name, renumbering(count, kept));
    return [name, gone.size > 0 ? selectVertices(network.vertices(name), kept) : network.vertices(name)];
  });
  const relations = schema.relations.map((relation) => {
    const edges = network.edges(relation.name);
    const [from, to] = [relation.source, relation.target].map((type) => ids.get(type) as Uint32Array);
    return {
      relation,
      edges: dropped.has(relation.source) || dropped.has(relation.target) ? keepEdges(edges, from, to) : edges,
    };
  });
  return networkOf(new Map(vertices), relations);
}
