import { type Lists, listsOf } from '../../graph/matrix/lists.js';
import { rowOf } from '../../graph/matrix/sparse.js';
import { type Communities, type LifeEvent, meetsConstraint } from './communities.js';
import { eachEdgeInto, type LiveGraph } from './live-graph.js';
import type { Community, Edge, Vertex } from './parts.js';
import type { Rules } from './rules.js';
import { type ScoreParts, scoreParts } from './scores.js';

/** The state at a window's end. Lists of vertices hold places in `vertices`. */
export interface WindowResult extends ScoreParts {
  readonly time: number;
  /** Those with a live edge, in ascending order. */
  readonly vertices: Uint32Array;
  readonly communities: Uint32Array;
  readonly cores: Lists;
  readonly peripheries: Lists;
  readonly labels: Lists;
  readonly events: readonly LifeEvent[];
}

export interface LiveWindow extends WindowResult {
  readonly neighbours: Lists;
}

/** The neighbours of a core whose edges into it meet the label constraint. */
function peripheryOf(community: Community, rules: Rules): Vertex[] {
  const passes = new Map<Vertex, boolean>();
  for (const member of community.core.keys()) {
    for (const [at, vertex] of member.neighbours.entries()) {
      const edge = member.edges[at];
      if (vertex.isIn(community) || passes.get(vertex)) continue;
      // One shared label can be seen edge by edge; more may be spread over several.
      const edges: Edge[] = rules.minOverlap > 1 ? [] : [edge];
      if (rules.minOverlap > 1 && !passes.has(vertex)) eachEdgeInto(community, vertex, (link) => edges.push(link));
      passes.set(vertex, meetsConstraint(community, edges, rules));
    }
  }
  return [...passes.keys()].filter((vertex) => passes.get(vertex));
}

function sorted(lists: Lists): Lists {
  for (let list = 0; list + 1 < lists.offsets.length; list++) rowOf(lists, list).sort();
  return lists;
}

/** Without `withPeriphery`, the peripheries are left empty unless the rules count them. */
export function closeWindow(
  graph: LiveGraph,
  state: Communities,
  time: number,
  rules: Rules,
  labelCount: number,
  withPeriphery: boolean,
): LiveWindow {
  graph.sort();
  const { vertices } = graph;
  const communities = [...state.all.values()].sort((a, b) => a.id - b.id);
  const placesOf = (select: (community: Community) => Iterable<Vertex>): Lists =>
    sorted(
      listsOf(communities, (community, places) => {
        for (const { place } of select(community)) places.push(place);
      }),
    );
  const cores = placesOf(({ core }) => core.keys());
  const peripheries = placesOf((community) =>
    withPeriphery || rules.members === 'all' ? peripheryOf(community, rules) : [],
  );
  const labels = sorted(
    listsOf(communities, (community, list) => {
      for (const label of community.labels.keys()) list.push(label);
    }),
  );
  const neighbours = listsOf(vertices, (vertex, places) => {
    for (const { place } of vertex.neighbours) places.push(place);
  });
  const lastHolder = new Int32Array(labelCount).fill(-1);
  const vertexLabels = listsOf(vertices, ({ edges, place }, list) => {
    for (const edge of edges) {
      for (const label of edge.labels) {
        if (lastHolder[label] !== place) list.push(label);
        lastHolder[label] = place;
      }
    }
  });
  const members =
    rules.members === 'core'
      ? cores
      : listsOf(communities.keys(), (at, places) => {
          for (const place of [...rowOf(cores, at), ...rowOf(peripheries, at)]) places.push(place);
        });
  const parts = scoreParts({ neighbours, vertexLabels, members, communityLabels: labels, labelCount });
  return {
    time,
    vertices: Uint32Array.from(vertices, ({ id }) => id),
    ...parts,
    communities: Uint32Array.from(communities, ({ id }) => id),
    cores,
    peripheries,
    labels,
    events: state.events.splice(0),
    neighbours,
  };
}
