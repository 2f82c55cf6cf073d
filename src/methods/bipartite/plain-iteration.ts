// The paper's own algorithm, kept as the baseline and as a check: repeat u = (1-c) P u + c q over the whole graph.
import { rowSums, type Sparse } from '../../graph/matrix/sparse.js';
import { notConverged, type Walk } from './walk.js';

/** The relevance of every row to `source`, in the adjacency matrix of a bipartite graph. */
export function plainRelevance(graph: Sparse, rowCount: number, source: number, walk: Walk): Float64Array {
  const { restart, tolerance } = walk;
  const degrees = rowSums(graph);
  let u = new Float64Array(graph.rowCount);
  u[source] = 1;
  for (let step = 0; step < 10 + (2 * Math.log(tolerance * restart)) / Math.log(1 - restart); step++) {
    const next = new Float64Array(u.length);
    next[source] = restart;
    for (let from = 0; from < u.length; from++) {
      const share = ((1 - restart) * u[from]) / degrees[from];
      for (let entry = graph.offsets[from]; entry < graph.offsets[from + 1]; entry++)
        next[graph.columns[entry]] += share * graph.values[entry];
    }
    const change = next.reduce((total, value, vertex) => total + Math.abs(value - u[vertex]), 0);
    u = next;
    if (change * (1 - restart) <= tolerance * restart) return u.subarray(0, rowCount);
  }
  throw notConverged(walk);
}
