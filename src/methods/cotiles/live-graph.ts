import type { EventStream } from '../../graph/event-stream.js';

/** Its labels, and the live events of each, are two plain lists, since most edges have a handful. */
export class Edge {
  events = 0;
  readonly labels: number[] = [];
  readonly labelEvents: number[] = [];
  /** Those whose triangle this edge was when they last needed one. Some may have moved on. */
  supported: Membership[] | undefined;

  constructor(
    readonly a: Vertex,
    readonly b: Vertex,
    /** In the lists of edges of a and of b. */
    public placeA: number,
    public placeB: number,
  ) {}

  other(end: Vertex): Vertex {
    return end === this.a ? this.b : this.a;
  }
}

export class Vertex {
  readonly edges: Edge[] = [];
  readonly edgeTo = new Map<Vertex, Edge>();
  readonly memberships: Membership[] = [];
  /** Scratch for searches. */
  mark = 0;
  /** Among the vertices of the latest window. */
  place = 0;

  constructor(readonly id: number) {}
}

export class Community {
  readonly core = new Map<Vertex, Membership>();
  /** For each label, on how many edges within the core it lives. */
  readonly labels = new Map<number, number>();
  /** The sum of a hash of each member, so that equal cores are found without comparing all. */
  signature = 0;

  constructor(readonly id: number) {}
}

export class Membership {
  /** How many of the vertex's neighbours are in the core. */
  inside = 0;
  /** A triangle of the core that holds the vertex. While it stands, the vertex stays. */
  triangle: readonly Edge[] = [];

  constructor(
    readonly vertex: Vertex,
    readonly community: Community,
  ) {}
}

function countLabel(community: Community, label: number, change: number): void {
  const count = (community.labels.get(label) ?? 0) + change;
  if (count === 0) community.labels.delete(label);
  else community.labels.set(label, count);
}

const hashOf = ({ id }: Vertex): number => Math.imul(Math.imul(id + 1, 0x9e3779b1) ^ ((id + 1) >>> 7), 0x85ebca6b) >> 3;

/** Visits each edge from a vertex into a core, going through whichever of the two is smaller. */
export function eachEdgeInto(
  { core }: Community,
  vertex: Vertex,
  visit: (edge: Edge, other: Membership) => void,
): void {
  if (vertex.edges.length <= core.size) {
    for (const edge of vertex.edges) {
      const other = core.get(edge.other(vertex));
      if (other) visit(edge, other);
    }
    return;
  }
  for (const other of core.values()) {
    const edge = vertex.edgeTo.get(other.vertex);
    if (edge) visit(edge, other);
  }
}

function countMember(membership: Membership, change: number): void {
  const { vertex, community } = membership;
  community.signature = (community.signature + change * hashOf(vertex)) | 0;
  eachEdgeInto(community, vertex, (edge, other) => {
    other.inside += change;
    membership.inside += change;
    for (const label of edge.labels) countLabel(community, label, change);
  });
}

export function join(community: Community, vertex: Vertex): Membership {
  const membership = new Membership(vertex, community);
  countMember(membership, 1);
  community.core.set(vertex, membership);
  vertex.memberships.push(membership);
  return membership;
}

export function leave(membership: Membership): void {
  const { vertex, community } = membership;
  community.core.delete(vertex);
  vertex.memberships.splice(vertex.memberships.indexOf(membership), 1);
  membership.triangle = [];
  countMember(membership, -1);
}

/** The communities whose cores hold both ends. */
export function communitiesOf({ a, b }: Edge): Community[] {
  const [few, many] = a.memberships.length <= b.memberships.length ? [a, b] : [b, a];
  const shared: Community[] = [];
  for (const { community } of few.memberships) if (community.core.has(many)) shared.push(community);
  return shared;
}

/** The edges of the live events. It keeps the communities' labels and counts in step, but decides nothing. */
export class LiveGraph {
  /** Only those with a live edge. */
  readonly vertices = new Map<number, Vertex>();

  constructor(private readonly stream: EventStream) {}

  add(event: number): Edge {
    const [a, b] = [this.vertex(this.stream.firsts[event]), this.vertex(this.stream.seconds[event])];
    let edge = a.edgeTo.get(b);
    if (!edge) {
      edge = new Edge(a, b, a.edges.length, b.edges.length);
      a.edges.push(edge);
      b.edges.push(edge);
      a.edgeTo.set(b, edge);
      b.edgeTo.set(a, edge);
    }
    this.count(event, edge, 1);
    return edge;
  }

  /** Returns the edge if this was its last event. */
  remove(event: number): Edge | undefined {
    const edge = this.vertex(this.stream.firsts[event]).edgeTo.get(this.vertex(this.stream.seconds[event])) as Edge;
    this.count(event, edge, -1);
    if (edge.events > 0) return undefined;
    this.detach(edge.a, edge.b, edge.placeA);
    this.detach(edge.b, edge.a, edge.placeB);
    return edge;
  }

  private vertex(id: number): Vertex {
    let vertex = this.vertices.get(id);
    if (!vertex) {
      vertex = new Vertex(id);
      this.vertices.set(id, vertex);
    }
    return vertex;
  }

  private count(event: number, edge: Edge, change: number): void {
    const { labelOffsets, labels } = this.stream;
    const shared = communitiesOf(edge);
    edge.events += change;
    if (edge.events === Math.max(0, change)) {
      for (const { core } of shared) for (const end of [edge.a, edge.b]) (core.get(end) as Membership).inside += change;
    }
    for (let at = labelOffsets[event]; at < labelOffsets[event + 1]; at++) {
      let place = edge.labels.indexOf(labels[at]);
      if (place < 0) {
        place = edge.labels.push(labels[at]) - 1;
        edge.labelEvents.push(0);
      }
      edge.labelEvents[place] += change;
      if (edge.labelEvents[place] !== Math.max(0, change)) continue;
      for (const community of shared) countLabel(community, labels[at], change);
      if (change > 0) continue;
      for (const list of [edge.labels, edge.labelEvents]) {
        list[place] = list[list.length - 1];
        list.pop();
      }
    }
  }

  private detach(vertex: Vertex, from: Vertex, place: number): void {
    const last = vertex.edges.pop() as Edge;
    vertex.edgeTo.delete(from);
    if (vertex.edges.length === 0) this.vertices.delete(vertex.id);
    if (place === vertex.edges.length) return;
    vertex.edges[place] = last;
    if (last.a === vertex) last.placeA = place;
    else last.placeB = place;
  }
}
