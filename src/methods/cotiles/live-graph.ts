import type { EventStream } from '../../graph/network/event-stream.js';
import { type Community, Edge, Membership, removeAt, Vertex } from './parts.js';

const NONE: readonly Community[] = [];

const hashOf = ({ id }: Vertex): number => Math.imul(Math.imul(id + 1, 0x9e3779b1) ^ ((id + 1) >>> 7), 0x85ebca6b) >> 3;

/** Visits each edge from a vertex into a core, going through whichever of the two is smaller. */
export function eachEdgeInto(
  community: Community,
  vertex: Vertex,
  visit: (edge: Edge, other: Membership) => void,
): void {
  const { neighbours, edges } = vertex;
  if (neighbours.length <= 2 * community.core.size) {
    for (let at = 0; at < neighbours.length; at++) {
      const other = neighbours[at].membershipOf(community);
      if (other) visit(edges[at], other);
    }
    return;
  }
  for (const other of community.core.values()) {
    const edge = vertex.edgeTo(other.vertex);
    if (edge) visit(edge, other);
  }
}

function countMember(membership: Membership, change: number): void {
  const { vertex, community } = membership;
  community.signature = (community.signature + change * hashOf(vertex)) | 0;
  eachEdgeInto(community, vertex, (edge, other) => {
    other.inside += change;
    membership.inside += change;
    for (const label of edge.labels) community.countLabel(label, change);
  });
}

export function join(community: Community, vertex: Vertex): Membership {
  const membership = new Membership(vertex, community);
  countMember(membership, 1);
  community.core.set(vertex, membership);
  vertex.communities.push(community);
  vertex.memberships.push(membership);
  return membership;
}

export function leave(membership: Membership): void {
  const { vertex, community } = membership;
  const position = vertex.memberships.indexOf(membership);
  community.core.delete(vertex);
  removeAt(vertex.communities, position);
  removeAt(vertex.memberships, position);
  membership.triangle = [];
  countMember(membership, -1);
}

/** The communities whose cores hold both ends. */
export function communitiesOf({ a, b }: Edge): readonly Community[] {
  const few = a.communities.length <= b.communities.length ? a : b;
  const many = few === a ? b : a;
  return few.communities.length === 0 ? NONE : few.communities.filter((community) => many.isIn(community));
}

/** The edges of the live events. It keeps the communities' labels and counts in step, but decides nothing. */
export class LiveGraph {
  /** Those with a live edge. */
  readonly vertices: Vertex[] = [];
  private readonly byId: (Vertex | undefined)[];

  constructor(private readonly stream: EventStream) {
    this.byId = new Array(stream.vertexCount).fill(undefined);
  }

  vertex(id: number): Vertex {
    let vertex = this.byId[id];
    if (!vertex) {
      vertex = new Vertex(id);
      vertex.place = this.vertices.push(vertex) - 1;
      this.byId[id] = vertex;
    }
    return vertex;
  }

  add(event: number): Edge {
    let edge = this.edgeOf(event);
    if (!edge) {
      edge = new Edge(this.vertex(this.stream.firsts[event]), this.vertex(this.stream.seconds[event]));
      edge.a.attach(edge.b, edge);
      edge.b.attach(edge.a, edge);
    }
    this.count(event, edge, 1);
    return edge;
  }

  /** Returns the edge if this was its last event. */
  remove(event: number): Edge | undefined {
    const edge = this.edgeOf(event) as Edge;
    this.count(event, edge, -1);
    if (edge.events > 0) return undefined;
    this.detach(edge.a, edge.b);
    this.detach(edge.b, edge.a);
    return edge;
  }

  /** Puts the vertices in order of id. */
  sort(): void {
    for (const [place, id] of Uint32Array.from(this.vertices, ({ id }) => id)
      .sort()
      .entries()) {
      this.vertices[place] = this.vertex(id);
      this.vertices[place].place = place;
    }
  }

  private edgeOf(event: number): Edge | undefined {
    const a = this.vertex(this.stream.firsts[event]);
    const b = this.vertex(this.stream.seconds[event]);
    return a.edges.length <= b.edges.length ? a.edgeTo(b) : b.edgeTo(a);
  }

  private count(event: number, edge: Edge, change: number): void {
    const { labelOffsets, labels } = this.stream;
    const shared = communitiesOf(edge);
    // A count that has just become 1 on the way up, or 0 on the way down.
    const threshold = change > 0 ? 1 : 0;
    edge.events += change;
    for (let at = 0; edge.events === threshold && at < shared.length; at++) {
      (edge.a.membershipOf(shared[at]) as Membership).inside += change;
      (edge.b.membershipOf(shared[at]) as Membership).inside += change;
    }
    for (let at = labelOffsets[event]; at < labelOffsets[event + 1]; at++) {
      let place = 0;
      while (place < edge.labels.length && edge.labels[place] !== labels[at]) place++;
      if (place === edge.labels.length) {
        edge.labels.push(labels[at]);
        edge.labelEvents.push(0);
      }
      edge.labelEvents[place] += change;
      if (edge.labelEvents[place] !== threshold) continue;
      for (const community of shared) community.countLabel(labels[at], change);
      if (change > 0) continue;
      removeAt(edge.labels, place);
      removeAt(edge.labelEvents, place);
    }
  }

  private detach(vertex: Vertex, from: Vertex): void {
    vertex.detach(from);
    if (vertex.edges.length > 0) return;
    this.vertices[this.vertices.length - 1].place = vertex.place;
    removeAt(this.vertices, vertex.place);
    this.byId[vertex.id] = undefined;
  }
}
