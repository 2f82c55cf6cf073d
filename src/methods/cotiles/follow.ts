// One pass over a stream. Windows end at the multiples of the window since 1970, from the first end after the first
// event to the first after the last. At an end T, an event at t is live if T - ttl <= t < T.

import { rowOf } from '../../graph/matrix/sparse.js';
import type { EventStream } from '../../graph/network/event-stream.js';
import { Communities } from './communities.js';
import { LiveGraph } from './live-graph.js';
import { type Rules, windowEndAfter } from './rules.js';
import { closeWindow, type LiveWindow, type WindowResult } from './window.js';

/** All that is needed to go on after a window, beside the stream itself. */
export interface Resumption {
  readonly window: WindowResult;
  readonly lastCommunity: number;
}

export interface Followed extends Resumption {
  readonly window: LiveWindow;
  /** How many events lie before the window's end. */
  readonly events: number;
}

/** The events in the order in which they expire. Each is live up to and including its time here. */
function expiryOf(
  { length, times, ends }: EventStream,
  ttl: number,
): { lastLive(event: number): number; eventAt(position: number): number } {
  const lastLive = (event: number): number => Math.min(times[event] + ttl, ends[event]);
  if (ends.every((end) => end === Infinity)) return { lastLive, eventAt: (position) => position };
  const order = new Uint32Array(length).map((_, event) => event).sort((a, b) => lastLive(a) - lastLive(b) || a - b);
  return { lastLive, eventAt: (position) => order[position] };
}

/** Yields each window that has a live edge or a life event, as it closes. */
export function* followStream(
  stream: EventStream,
  rules: Rules,
  options: { from?: Resumption; withPeriphery: boolean },
): Generator<Followed> {
  const { length, times } = stream;
  const { from, withPeriphery } = options;
  const { lastLive, eventAt } = expiryOf(stream, rules.ttl);
  const graph = new LiveGraph(stream);
  const communities = new Communities(rules, from?.lastCommunity);
  let [next, expired] = [0, 0];

  if (from) {
    const { time, vertices, cores } = from.window;
    for (; next < length && times[next] < time; next++) if (lastLive(next) >= time) graph.add(next);
    while (expired < length && lastLive(eventAt(expired)) < time) expired++;
    for (const [at, id] of from.window.communities.entries()) {
      communities.restore(
        id,
        Array.from(rowOf(cores, at), (place) => graph.vertex(vertices[place])),
      );
    }
  }
  const expireBefore = (time: number): void => {
    for (; expired < length && lastLive(eventAt(expired)) < time; expired++) {
      const gone = graph.remove(eventAt(expired));
      if (gone) communities.decay(gone, lastLive(eventAt(expired)));
    }
  };

  for (let end = from?.window.time ?? -Infinity; next < length; ) {
    end = graph.vertices.length > 0 ? end + rules.window : windowEndAfter(times[next], rules.window);
    for (; next < length && times[next] < end; next++) {
      expireBefore(times[next]);
      communities.grow(graph.add(next), times[next]);
    }
    expireBefore(end);
    yield {
      window: closeWindow(graph, communities, end, rules, stream.labelCount, withPeriphery),
      lastCommunity: communities.lastId,
      events: next,
    };
  }
}
