// The life of communities in COTILES (Sachpenderis and Koloniari, 2024), after TILES (Rossetti and others).
// A core grows by triangles that pass the label constraint, and keeps a vertex while it is in a triangle within it.
// Every outcome depends on the numbers of vertices and communities alone, never on the order of a list or map, so a
// state that is rebuilt from a checkpoint goes on as the original would.
import { areJoined, findSupport, piecesOf, rest } from './core-search.js';
import { communitiesOf, eachEdgeInto, join, leave } from './live-graph.js';
import { Community, type Edge, type Membership, type Vertex } from './parts.js';
import type { Rules } from './rules.js';

export const LIFE_EVENTS = ['birth', 'split', 'merge', 'death'] as const;

export interface LifeEvent {
  readonly time: number;
  readonly kind: (typeof LIFE_EVENTS)[number];
  readonly community: number;
  /** For a split, the community that this one left; for a merge, the one that it became; else 0. */
  readonly other: number;
  readonly size: number;
}

/** Below this degree, listing an edge's triangles is quicker than showing that there is no need to. */
const DENSE = 32;

const byId = (a: { id: number }, b: { id: number }): number => a.id - b.id;

/** Whether some edges let their vertex into a community. */
export function meetsConstraint({ labels }: Community, edges: readonly Edge[], { minOverlap, warmUp }: Rules): boolean {
  if (minOverlap === 0 || labels.size < warmUp) return true;
  const shared: number[] = [];
  for (const edge of edges) {
    for (const label of edge.labels)
      if (labels.has(label) && !shared.includes(label) && shared.push(label) >= minOverlap) return true;
  }
  return false;
}

function commonNeighbours(u: Vertex, v: Vertex): Vertex[] {
  const few = u.edges.length <= v.edges.length ? u : v;
  const many = few === u ? v : u;
  const common: Vertex[] = [];
  for (const third of few.neighbours) if (many.isLinkedTo(third)) common.push(third);
  return common;
}

export class Communities {
  readonly all = new Map<number, Community>();
  /** Since they were last taken. */
  readonly events: LifeEvent[] = [];
  private readonly changed = new Set<Community>();

  constructor(
    private readonly rules: Rules,
    public lastId: number = 0,
  ) {}

  /** Puts back a community from a checkpoint. */
  restore(id: number, core: readonly Vertex[]): Community {
    const community = new Community(id);
    this.all.set(id, community);
    for (const membership of core.map((vertex) => join(community, vertex))) findSupport(membership);
    return community;
  }

  /** After an event on an edge. */
  grow(edge: Edge, time: number): void {
    const { a, b } = edge;
    const degree = Math.min(a.edges.length, b.edges.length);
    if (degree < 2 || (degree > DENSE && this.isSettled(edge))) return;
    for (const third of commonNeighbours(a, b).sort(byId)) {
      let isHeld = false;
      // A core that holds two of the three holds a or b.
      for (let at = 0, count = a.communities.length; at < count; at++) {
        const community = a.communities[at];
        const hasB = b.isIn(community);
        const hasThird = third.isIn(community);
        if (hasB && hasThird) isHeld = true;
        else if (hasB || hasThird)
          isHeld = (hasB ? this.offer(community, third, a, b) : this.offer(community, b, a, third)) || isHeld;
      }
      for (const community of b.communities) {
        if (third.isIn(community) && !a.isIn(community)) isHeld = this.offer(community, a, b, third) || isHeld;
      }
      if (!isHeld) this.found([a, b, third], time, 'birth', 0);
    }
    this.mergeTwins(time);
  }

  /** After an edge has gone. A vertex in no triangle holds up no other, so nothing cascades. */
  decay(edge: Edge, time: number): void {
    const shared = communitiesOf(edge);
    for (const community of shared.length > 1 ? shared.toSorted(byId) : shared) {
      const { size } = community.core;
      const loose = [edge.a, edge.b];
      for (const membership of edge.supported ?? []) {
        if (membership.community !== community || !membership.triangle.includes(edge) || findSupport(membership))
          continue;
        eachEdgeInto(community, membership.vertex, (_, { vertex }) => loose.push(vertex));
        leave(membership);
        this.changed.add(community);
      }
      const staying = loose.filter((vertex) => vertex.isIn(community));
      if (community.core.size === 0) this.end(community, { time, kind: 'death', other: 0, size });
      else if (!staying.every((vertex) => areJoined(community, staying[0], vertex))) this.split(community, time);
    }
    this.mergeTwins(time);
  }

  /**
   * Whether no triangle on the edge can change anything, which spares a dense thread from listing them. So it is if a
   * core holds all neighbours of one end, and every other core of either end holds none of that end's other neighbours.
   */
  private isSettled(edge: Edge): boolean {
    const { a, b } = edge;
    const shared = communitiesOf(edge);
    const holdsAll = ({ core }: Community): boolean =>
      [a, b].some((end) => (core.get(end) as Membership).inside === end.edges.length);
    if (shared.length === 0 || !shared.every(holdsAll)) return false;
    const isApart = ({ community }: Membership, outsider: Vertex): boolean => {
      if (outsider.isIn(community)) return true;
      let links = 0;
      eachEdgeInto(community, outsider, () => links++);
      return links < 2;
    };
    return (
      a.memberships.every((membership) => isApart(membership, b)) &&
      b.memberships.every((membership) => isApart(membership, a))
    );
  }

  private offer(community: Community, vertex: Vertex, u: Vertex, v: Vertex): boolean {
    if (!meetsConstraint(community, [vertex.edgeTo(u), vertex.edgeTo(v)] as Edge[], this.rules)) return false;
    rest(join(community, vertex), u, v);
    this.changed.add(community);
    return true;
  }

  private found(core: readonly Vertex[], time: number, kind: 'birth' | 'split', other: number): void {
    const community = this.restore(++this.lastId, core);
    this.changed.add(community);
    this.events.push({ time, kind, community: community.id, other, size: core.length });
  }

  private split(community: Community, time: number): void {
    for (const piece of piecesOf(community).slice(1)) {
      for (const vertex of piece) leave(community.core.get(vertex) as Membership);
      this.found(piece, time, 'split', community.id);
    }
    this.changed.add(community);
  }

  private end(community: Community, event: Omit<LifeEvent, 'community'>): void {
    for (const membership of [...community.core.values()]) leave(membership);
    this.all.delete(community.id);
    this.events.push({ ...event, community: community.id });
  }

  /** Of identical cores, the oldest stays. */
  private mergeTwins(time: number): void {
    if (this.changed.size === 0) return;
    for (const community of [...this.changed].sort(byId)) {
      const { core, signature } = community;
      const isTwin = (other: Community): boolean =>
        other.signature === signature &&
        other.core.size === core.size &&
        (other === community || [...core.keys()].every((vertex) => vertex.isIn(other)));
      const member: Vertex | undefined = core.keys().next().value;
      const [oldest, ...twins] = member?.communities.filter(isTwin).sort(byId) ?? [];
      for (const twin of twins) this.end(twin, { time, kind: 'merge', other: oldest.id, size: twin.core.size });
    }
    this.changed.clear();
  }
}
