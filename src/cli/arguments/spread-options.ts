import { z } from 'zod';
import { described, numberBetween, text } from '../../stage/options/kinds.js';

const MOST_SHARDS = 100_000;

export const queueAddress = described(text, 'The address of a Redis server, as redis://HOST:PORT');

export const queueOptions = {
  queue: described(text.optional(), 'Have workers do the scoring, through this Redis server: redis://HOST:PORT'),
  queueTimeout: described(numberBetween(1, 1e7).default(120), 'How many seconds to wait while no worker computes'),
  queueFolder: described(text.optional(), "Where workers put their chunks (default: the network's parent folder)"),
};

function isShard(value: string): boolean {
  const [index, count] = value.split('/').map(Number);
  return /^\d+\/\d+$/.test(value) && index <= count && count >= 1 && count <= MOST_SHARDS;
}

/** What the command line adds to a stage that spreads. */
export const spreadOptions = z.object({
  ...queueOptions,
  shard: described(
    z.string().refine(isShard, `write I/N, with I at most N, and N from 1 to ${MOST_SHARDS}`).optional(),
    'Compute only part I of N, as 3/8, into --out, for `oddpath merge`',
  ),
});

export type SpreadOptions = z.output<typeof spreadOptions>;
