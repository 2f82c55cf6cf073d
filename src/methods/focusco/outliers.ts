// A focused outlier belongs to a cluster, and yet deviates from it in a focus attribute. Its score is that deviation,
// in robust standard deviations of the cluster; higher is odder.
import type { Lists } from '../../graph/lists.js';
import { rowLength, rowOf } from '../../graph/sparse.js';
import { type Attribute, modeOf, presentValues, type Weighted } from './attribute.js';

const LEAST_DEVIATION = 4.5;
/** Makes the median absolute deviation of Normal values their standard deviation. */
const MAD_SCALE = 1.4826;
/** What is assumed before the evidence: the share of a cluster that is odd, and of an outlier's focus attributes. */
const ODD_SHARE = 0.05;
const DEVIATING_SHARE = 0.5;
/** How many vertices, evenly spread, show how rare agreement with a cluster is. */
const SAMPLED_VERTICES = 300;

export interface Outlier {
  readonly vertex: number;
  readonly score: number;
  readonly attribute: Attribute;
  /** A member with the cluster's usual value of that attribute. */
  readonly typical: number;
}

interface Norm {
  readonly attribute: Attribute;
  readonly typical: number;
  /** NaN where the vertex has no value. */
  deviation(vertex: number): number;
}

export function median(values: readonly number[]): number {
  return Float64Array.from(values).sort()[(values.length - 1) >> 1];
}

function normOf({ attribute, exemplarScatter }: Weighted, members: readonly number[]): Norm | undefined {
  const { kind, values } = attribute;
  const own = presentValues(attribute, members);
  const mode = kind === 'number' ? undefined : modeOf(own);
  const centre = mode?.value ?? median(own);
  if (own.length < 2 || (kind === 'presence' && centre === 0)) return undefined;
  // A few members can agree by luck, so the exemplars' spread counts as one more.
  const variance = mode
    ? (own.length - mode.count + 0.2) / own.length
    : (own.length * (MAD_SCALE * median(own.map((value) => Math.abs(value - centre)))) ** 2 + exemplarScatter / 2) /
      (own.length + 1);
  const distance = (value: number): number => (mode ? Math.min(1, Math.abs(value - centre)) : Math.abs(value - centre));
  return {
    attribute,
    typical: members.find((member) => values[member] === centre) as number,
    deviation: (vertex) => distance(values[vertex]) / Math.sqrt(variance),
  };
}

/** What the members of one cluster have in common. */
export class Norms {
  private readonly norms: Norm[];

  constructor(
    focus: readonly Weighted[],
    private readonly members: readonly number[],
  ) {
    this.norms = focus.flatMap((weighted) => normOf(weighted, members) ?? []);
  }

  /** A vertex with its largest deviation, unless it has no value to judge by. */
  blame(vertex: number): Outlier | undefined {
    let worst: Outlier | undefined;
    for (const { attribute, typical, deviation } of this.norms) {
      const score = deviation(vertex);
      if (score > (worst?.score ?? -1) + 1e-9) worst = { vertex, score, attribute, typical };
    }
    return worst;
  }

  /**
   * The vertices that deviate, and are likelier to belong to the cluster than not. The evidence is their number of links
   * into it, against the background rate, and each focus attribute in which they do agree with it.
   */
  outliers(graph: Lists): Outlier[] {
    const { members } = this;
    const count = graph.offsets.length - 1;
    const links = new Map<number, number>();
    for (const member of members)
      for (const other of rowOf(graph, member)) links.set(other, (links.get(other) ?? 0) + 1);
    const inner = members.map((member) => links.get(member) ?? 0);
    const inside = inner.reduce((sum, own) => sum + own, 0);
    const outside = members.reduce((sum, member) => sum + rowLength(graph, member), 0) - inside;
    const memberRate = Math.min(0.9, inside / (members.length * (members.length - 1)));
    const background = (outside + 1) / (members.length * (count - members.length + 1));
    const fewest = Math.max(2, median(inner) / 2);
    const sample = Array.from({ length: Math.min(count, SAMPLED_VERTICES) }, (_, i) =>
      Math.floor((i * count) / Math.min(count, SAMPLED_VERTICES)),
    );
    const rarities = this.norms.map(
      ({ deviation }) =>
        (sample.length + 1) / (sample.filter((vertex) => deviation(vertex) <= LEAST_DEVIATION).length + 1),
    );

    const belongs = (vertex: number, own: number): boolean => {
      const rate = Math.min(memberRate, Math.max(background, (rowLength(graph, vertex) - own) / count));
      let logOdds = Math.log((ODD_SHARE * members.length) / (count - members.length + 1));
      logOdds +=
        own * Math.log(memberRate / rate) + Math.max(0, members.length - own) * Math.log((1 - memberRate) / (1 - rate));
      for (const [k, { deviation }] of this.norms.entries()) {
        if (!Number.isNaN(deviation(vertex)))
          logOdds += Math.log(
            DEVIATING_SHARE + (deviation(vertex) <= LEAST_DEVIATION ? (1 - DEVIATING_SHARE) * rarities[k] : 0),
          );
      }
      return logOdds > 0;
    };
    const isMember = new Set(members);
    return [...links].flatMap(([vertex, own]) => {
      const outlier = own >= fewest || isMember.has(vertex) ? this.blame(vertex) : undefined;
      return outlier && outlier.score > LEAST_DEVIATION && (isMember.has(vertex) || belongs(vertex, own))
        ? [outlier]
        : [];
    });
  }
}
