/** Up to this length, scanning a list beats a map, and costs no memory. */
const LONGEST_SCANNED = 128;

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
  ) {}
}

export class Vertex {
  /** Side by side, and roughly from the oldest to the newest. */
  readonly neighbours: Vertex[] = [];
  readonly edges: Edge[] = [];
  /** Side by side. */
  readonly communities: Community[] = [];
  readonly memberships: Membership[] = [];
  /** Scratch for searches. */
  mark = 0;
  /** In the graph's list of vertices. */
  place = 0;
  private positions: Map<Vertex, number> | undefined;

  constructor(readonly id: number) {}

  isLinkedTo(other: Vertex): boolean {
    return this.positionOf(other) >= 0;
  }

  edgeTo(other: Vertex): Edge | undefined {
    const position = this.positionOf(other);
    return position < 0 ? undefined : this.edges[position];
  }

  membershipOf(community: Community): Membership | undefined {
    const { communities } = this;
    if (communities.length > 16) return community.core.get(this);
    for (let at = 0; at < communities.length; at++) if (communities[at] === community) return this.memberships[at];
    return undefined;
  }

  isIn(community: Community): boolean {
    return this.membershipOf(community) !== undefined;
  }

  attach(other: Vertex, edge: Edge): void {
    this.positions?.set(other, this.neighbours.length);
    this.neighbours.push(other);
    this.edges.push(edge);
    if (this.edges.length > LONGEST_SCANNED)
      this.positions ??= new Map(this.neighbours.map((neighbour, at) => [neighbour, at]));
  }

  detach(other: Vertex): void {
    const position = this.positionOf(other);
    this.positions?.set(this.neighbours[this.neighbours.length - 1], position).delete(other);
    removeAt(this.neighbours, position);
    removeAt(this.edges, position);
  }

  private positionOf(other: Vertex): number {
    return this.positions ? (this.positions.get(other) ?? -1) : this.neighbours.indexOf(other);
  }
}

export class Community {
  readonly core = new Map<Vertex, Membership>();
  /** For each label, on how many edges within the core it lives. */
  readonly labels = new Map<number, number>();
  /** The sum of a hash of each member, so that equal cores are found without comparing all. */
  signature = 0;

  constructor(readonly id: number) {}

  countLabel(label: number, change: number): void {
    const count = (this.labels.get(label) ?? 0) + change;
    if (count === 0) this.labels.delete(label);
    else this.labels.set(label, count);
  }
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

/** The last item takes the place. */
export function removeAt<T>(list: T[], position: number): void {
  const last = list.pop() as T;
  if (position < list.length) list[position] = last;
}
