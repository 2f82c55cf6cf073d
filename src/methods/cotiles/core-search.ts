import { eachEdgeInto } from './live-graph.js';
import type { Community, Edge, Membership, Vertex } from './parts.js';

let lastMark = 0;

/** A member of the core that is linked to both. The newest edges are tried first, since they will last longest. */
function commonMember(community: Community, u: Vertex, v: Vertex): Vertex | undefined {
  const few = u.edges.length <= v.edges.length ? u : v;
  const many = few === u ? v : u;
  if (4 * community.core.size < few.edges.length) {
    for (const member of community.core.keys()) if (few.isLinkedTo(member) && many.isLinkedTo(member)) return member;
    return undefined;
  }
  for (let at = few.edges.length - 1; at >= 0; at--) {
    const third = few.neighbours[at];
    if (third.isIn(community) && many.isLinkedTo(third)) return third;
  }
  return undefined;
}

/** Notes on a member and on three edges that they are its triangle. */
export function rest(membership: Membership, u: Vertex, v: Vertex): void {
  const { vertex } = membership;
  membership.triangle = [vertex.edgeTo(u), vertex.edgeTo(v), u.edgeTo(v)] as Edge[];
  for (const edge of membership.triangle) {
    // An edge that is renewed for years would else gather all who ever rested on it.
    if (edge.supported && edge.supported.length % 256 === 255)
      edge.supported = [...new Set(edge.supported)].filter(({ triangle }) => triangle.includes(edge));
    edge.supported ??= [];
    edge.supported.push(membership);
  }
}

/** Looks for a triangle of the core that holds the member, and rests it on that. */
export function findSupport(membership: Membership): boolean {
  const { vertex, community } = membership;
  for (let at = vertex.edges.length - 1, left = membership.inside; left >= 2; at--) {
    const second = vertex.neighbours[at];
    if (!second.isIn(community)) continue;
    left--;
    const third = commonMember(community, vertex, second);
    if (!third) continue;
    rest(membership, second, third);
    return true;
  }
  return false;
}

/** Whether a path within the core joins two members. It searches from both, so a no costs about the smaller side. */
export function areJoined(community: Community, u: Vertex, v: Vertex): boolean {
  if (u === v || u.isLinkedTo(v) || commonMember(community, u, v)) return true;
  const sides = [u, v].map((start) => {
    start.mark = ++lastMark;
    return { mark: start.mark, queue: [start], next: 0, work: 0 };
  });
  for (let met = false; sides.every(({ queue, next }) => next < queue.length); ) {
    const [own, other] = sides[0].work <= sides[1].work ? sides : [sides[1], sides[0]];
    const vertex = own.queue[own.next++];
    own.work += vertex.edges.length;
    eachEdgeInto(community, vertex, (_, { vertex: found }) => {
      met ||= found.mark === other.mark;
      if (found.mark !== own.mark) own.queue.push(found);
      found.mark = own.mark;
    });
    if (met) return true;
  }
  return false;
}

/** The connected pieces of a core: the largest first, and of equal ones that with the least vertex. */
export function piecesOf(community: Community): Vertex[][] {
  const mark = ++lastMark;
  const pieces: Vertex[][] = [];
  for (const start of [...community.core.keys()].sort((a, b) => a.id - b.id)) {
    if (start.mark === mark) continue;
    start.mark = mark;
    const piece = [start];
    for (const vertex of piece) {
      eachEdgeInto(community, vertex, (_, { vertex: found }) => {
        if (found.mark !== mark) piece.push(found);
        found.mark = mark;
      });
    }
    pieces.push(piece);
  }
  return pieces.sort((a, b) => b.length - a.length);
}
