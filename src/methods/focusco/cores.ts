import type { Lists } from '../../graph/matrix/lists.js';
import { conductanceOf, type WeightedGraph } from './grow.js';

const ROBUST_SHARE = 0.01;
/** In a small graph, a hundredth of the edges would touch too few vertices. */
const FEWEST_ROBUST_EDGES = 100;
const MOST_ROBUST_SHARE = 0.25;
const PAPER_SHARE = 0.001;
const FEWEST_PAPER_EDGES = 10;
/** A one-sided test at 5%. */
const NORMAL_QUANTILE = 1.645;

/** The heaviest weights, heaviest last. Each edge is there twice. */
function heaviest(weights: Float64Array, edges: number): Float64Array {
  return weights.toSorted().subarray(-2 * Math.ceil(edges));
}

export function robustThreshold(weights: Float64Array): number {
  const edges = weights.length / 2;
  return heaviest(weights, Math.max(ROBUST_SHARE * edges, Math.min(FEWEST_ROBUST_EDGES, MOST_ROBUST_SHARE * edges)))[0];
}

/** The top edges, and those that pass for a draw from the Normal distribution fitted to them. */
export function paperThreshold(weights: Float64Array): number {
  const top = heaviest(weights, Math.max(FEWEST_PAPER_EDGES, (PAPER_SHARE * weights.length) / 2));
  const mean = top.reduce((sum, weight) => sum + weight, 0) / top.length;
  return Math.min(
    top[0],
    mean - NORMAL_QUANTILE * Math.sqrt(top.reduce((sum, weight) => sum + (weight - mean) ** 2, 0) / top.length),
  );
}

/** The connected components of the kept edges that hold a start, largest first. */
export function componentsOf(
  { offsets, columns }: Lists,
  starts: Iterable<number>,
  isKept: (entry: number) => boolean,
): number[][] {
  const seen = new Uint8Array(offsets.length - 1);
  const components: number[][] = [];
  for (const start of starts) {
    if (seen[start]) continue;
    seen[start] = 1;
    const component = [start];
    for (const vertex of component) {
      for (let entry = offsets[vertex]; entry < offsets[vertex + 1]; entry++) {
        if (seen[columns[entry]] || !isKept(entry)) continue;
        seen[columns[entry]] = 1;
        component.push(columns[entry]);
      }
    }
    components.push(component);
  }
  return components.sort((a, b) => b.length - a.length);
}

/** Each vertex with its neighbours over heavy edges, where that set's conductance is low enough. The lowest comes first. */
export function neighbourhoodCores(
  graph: WeightedGraph,
  leastWeight: number,
  mostConductance: number,
  largest: number,
): number[][] {
  const { offsets, columns, weights, degrees } = graph;
  const centreOf = new Int32Array(degrees.length).fill(-1);
  const cores: { members: number[]; conductance: number }[] = [];
  for (let centre = 0; centre < degrees.length; centre++) {
    const members = [centre];
    for (let entry = offsets[centre]; entry < offsets[centre + 1]; entry++)
      if (weights[entry] >= leastWeight) members.push(columns[entry]);
    if (members.length < 3 || members.length > largest) continue;
    for (const member of members) centreOf[member] = centre;
    let [cut, volume] = [0, 0];
    for (const member of members) {
      volume += degrees[member];
      for (let entry = offsets[member]; entry < offsets[member + 1]; entry++)
        if (centreOf[columns[entry]] !== centre) cut += weights[entry];
    }
    const conductance = Math.fround(conductanceOf(cut, volume, graph.volume));
    if (conductance <= mostConductance) cores.push({ members, conductance });
  }
  return cores.sort((a, b) => a.conductance - b.conductance).map(({ members }) => members);
}
