import { column, type Drawing } from '../../common/drawing.js';
import type { Lists } from '../../graph/matrix/lists.js';
import { rowOf } from '../../graph/matrix/sparse.js';
import type { FocusedCluster } from './focus.js';

const MEMBERS_DRAWN = 12;

/** The oddest outlier among members of its cluster, those that it is linked to first, each with the value to blame. */
export function drawCluster(
  graph: Lists,
  clusters: readonly FocusedCluster[],
  name: (vertex: number) => string,
): Drawing | undefined {
  const [cluster] = clusters
    .filter(({ outliers }) => outliers.length > 0)
    .sort((a, b) => b.outliers[0].score - a.outliers[0].score);
  if (!cluster) return undefined;
  const [{ vertex, attribute }] = cluster.outliers;
  const linked = new Set(rowOf(graph, vertex));
  const members = cluster.members
    .toSorted((a, b) => Number(linked.has(b)) - Number(linked.has(a)))
    .slice(0, MEMBERS_DRAWN);
  const label = (own: number): string => `${name(own)}: ${attribute.show(own)}`;
  const half = Math.ceil(members.length / 2);
  const drawn = [vertex, ...members];
  const arc = (side: number, own: readonly number[]): Drawing['nodes'] =>
    column(side, own.map(label)).map((node) => ({ ...node, x: Math.abs(side - 0.6 * (node.y - 0.5) ** 2) }));
  return {
    title: `${name(vertex)} in cluster ${clusters.indexOf(cluster) + 1}`,
    legend: `It is linked to ${cluster.members.filter((member) => linked.has(member)).length} of the ${cluster.members.length} members; ${members.length} are drawn. After each name stands its ${attribute.name}.`,
    nodes: [...column(0.5, [label(vertex)], true), ...arc(0, members.slice(0, half)), ...arc(1, members.slice(half))],
    edges: drawn.flatMap((own, from) =>
      drawn.flatMap((other, to) =>
        to > from && rowOf(graph, own).includes(other) ? [{ from, to, strength: from === 0 ? 0.15 : 0 }] : [],
      ),
    ),
  };
}
