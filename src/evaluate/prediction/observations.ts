import { Random } from '../../common/random.js';
import { betweenness, pageRank } from '../../graph/matrix/centrality.js';
import type { EventStream } from '../../graph/network/event-stream.js';
import { followStream } from '../../methods/cotiles/follow.js';
import type { Rules } from '../../methods/cotiles/rules.js';
import { outlierScore } from '../../methods/cotiles/scores.js';

/** One vertex at the end of one window. */
export interface Observation {
  readonly time: number;
  readonly vertex: number;
  /** Whether it is in no community. */
  readonly isOutlier: boolean;
  readonly degree: number;
  readonly focus: number;
  readonly match: number;
  readonly score: number;
  readonly pagerank: number;
  readonly betweenness: number;
  /** Whether that is estimated from sampled sources. */
  readonly isSampled: boolean;
  /** The same vertex in the windows before and after, where it has a live edge there. */
  readonly previous?: Observation;
  next?: Observation;
}

/** All observations, in order of time. Without a seed the two centralities, which take most of the time, are NaN. */
export function observe(stream: EventStream, rules: Rules, seed?: number): Observation[] {
  const observations: Observation[] = [];
  const latest: Observation[] = new Array(stream.vertexCount);
  const random = new Random(seed ?? 0);
  for (const { window } of followStream(stream, rules, { withPeriphery: false })) {
    const { time, neighbours, focus, match } = window;
    const [ranks, between] = seed === undefined ? [] : [pageRank(neighbours), betweenness(neighbours, random)];
    for (const [place, vertex] of window.vertices.entries()) {
      const previous = latest[vertex]?.time === time - rules.window ? latest[vertex] : undefined;
      latest[vertex] = {
        time,
        vertex,
        isOutlier: window.isMember[place] === 0,
        degree: window.degrees[place],
        focus: focus[place],
        match: match[place],
        score: outlierScore(focus[place], match[place], rules.weight),
        pagerank: ranks?.[place] ?? NaN,
        betweenness: between?.values[place] ?? NaN,
        isSampled: between?.isSampled ?? false,
        previous,
        next: undefined,
      };
      if (previous) previous.next = latest[vertex];
      observations.push(latest[vertex]);
    }
  }
  return observations;
}
