import { InputError } from '../../common/errors.js';
import type { Reporter } from '../../common/reporter.js';
import { formatCount, parseDuration } from '../../common/units.js';
import type { EventStream } from '../../graph/network/event-stream.js';

const MOST_WINDOWS = 1_000_000;

export interface Rules {
  /** In milliseconds; the ttl may be Infinity. */
  readonly ttl: number;
  readonly window: number;
  /** How many labels a vertex's connecting edges must share with a community. */
  readonly minOverlap: number;
  /** A community with fewer distinct labels than this admits anyone. */
  readonly warmUp: number;
  /** Whether the periphery counts for membership and focus. */
  readonly members: 'core' | 'all';
  /** The share of focus in the score. */
  readonly weight: number;
}

export type WrittenRules = Omit<Rules, 'ttl' | 'window'> & { readonly ttl: string; readonly window: string };

export const USUAL_RULES = {
  ttl: '60d',
  window: '30d',
  minOverlap: 1,
  warmUp: 5,
  members: 'core',
  weight: 0.5,
} as const;

/** The rules for a stream. One without labels is judged by structure alone. */
export function rulesFor({ times, length, labelCount }: EventStream, written: WrittenRules, reporter: Reporter): Rules {
  const [ttl, window] = [written.ttl, written.window].map((text) => parseDuration(text) ?? Infinity);
  if (ttl < window)
    reporter.warn(
      `The ttl of ${written.ttl} is below the window of ${written.window}, so some events expire before any window sees them.`,
    );
  if ((times[length - 1] - times[0]) / window > MOST_WINDOWS) {
    throw new InputError(
      `A window of ${written.window} cuts this stream into over ${formatCount(MOST_WINDOWS)} windows, which is the limit. Raise --window.`,
    );
  }
  const { minOverlap, warmUp, members, weight } = written;
  return {
    ttl,
    window,
    warmUp,
    members,
    minOverlap: labelCount === 0 ? 0 : minOverlap,
    weight: labelCount === 0 ? 1 : weight,
  };
}

/** The first end of a window after a time. */
export function windowEndAfter(time: number, window: number): number {
  return (Math.floor(time / window) + 1) * window;
}
