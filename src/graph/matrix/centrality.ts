import type { Random } from '../../common/random.js';
import { type Lists, listCount } from './lists.js';

const DAMPING = 0.85;
const PAGERANK_SWEEPS = 60;
/** Exact betweenness takes a search from each vertex. Past this many steps in all, sources are sampled. */
const MOST_STEPS = 1_000_000;
const FEWEST_SOURCES = 32;

/** For an undirected graph in which every vertex has a neighbour. It sums to 1. */
export function pageRank(graph: Lists): Float64Array {
  const { offsets, columns } = graph;
  const count = listCount(graph);
  const ranks = new Float64Array(count).fill(1 / count);
  const shares = new Float64Array(count);
  for (let sweep = 0; sweep < PAGERANK_SWEEPS; sweep++) {
    for (let vertex = 0; vertex < count; vertex++)
      shares[vertex] = ranks[vertex] / (offsets[vertex + 1] - offsets[vertex]);
    for (let vertex = 0; vertex < count; vertex++) {
      let inflow = 0;
      for (let at = offsets[vertex]; at < offsets[vertex + 1]; at++) inflow += shares[columns[at]];
      ranks[vertex] = (1 - DAMPING) / count + DAMPING * inflow;
    }
  }
  return ranks;
}

/** The share of the shortest paths between other vertices that pass through each, by Brandes's algorithm. */
export function betweenness(graph: Lists, random: Random): { values: Float64Array; isSampled: boolean } {
  const { offsets, columns } = graph;
  const count = listCount(graph);
  const sources = random
    .permutation(count)
    .subarray(0, Math.max(FEWEST_SOURCES, Math.floor(MOST_STEPS / (columns.length + 1))));
  const values = new Float64Array(count);
  const [paths, dependencies] = [new Float64Array(count), new Float64Array(count)];
  const distances = new Int32Array(count).fill(-1);
  const queue = new Uint32Array(count);
  for (const source of sources) {
    let length = 0;
    queue[length++] = source;
    distances[source] = 0;
    paths[source] = 1;
    for (let next = 0; next < length; next++) {
      const vertex = queue[next];
      for (let at = offsets[vertex]; at < offsets[vertex + 1]; at++) {
        const other = columns[at];
        if (distances[other] < 0) {
          distances[other] = distances[vertex] + 1;
          queue[length++] = other;
        }
        if (distances[other] === distances[vertex] + 1) paths[other] += paths[vertex];
      }
    }
    for (let next = length - 1; next > 0; next--) {
      const vertex = queue[next];
      const share = (1 + dependencies[vertex]) / paths[vertex];
      for (let at = offsets[vertex]; at < offsets[vertex + 1]; at++)
        if (distances[columns[at]] === distances[vertex] - 1) dependencies[columns[at]] += paths[columns[at]] * share;
      values[vertex] += dependencies[vertex];
    }
    for (let next = 0; next < length; next++) {
      distances[queue[next]] = -1;
      paths[queue[next]] = dependencies[queue[next]] = 0;
    }
  }
  const scale = count / sources.length / Math.max(1, (count - 1) * (count - 2));
  return { values: values.map((value) => value * scale), isSampled: sources.length < count };
}
