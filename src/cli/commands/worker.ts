import { z } from 'zod';
import { described, numberBetween, rowOutput, text, threads } from '../../stage/options/kinds.js';
import { queueAddress } from '../arguments/spread-options.js';
import { type Command, defineCommand } from '../command.js';
import { showResult } from '../stage-command.js';

export const SPREAD_COMMANDS: readonly Command[] = [
  defineCommand({
    name: 'worker',
    summary: 'Compute the chunks that other commands put on a queue, until stopped',
    examples: ['worker --queue redis://queue.example:6379 --root /shared/oddpath'],
    yieldsRows: false,
    options: z.object({
      queue: queueAddress,
      root: described(text.default('.'), 'The folder below which it may read and write'),
      threads,
      claimSeconds: described(
        numberBetween(1, 3600).default(10),
        'How long after its death its job goes to another worker',
      ),
    }),
    async run(options, terminal) {
      const { serveQueue } = await import('../../pipeline/spread/worker.js');
      await serveQueue(options, terminal.reporter);
      return undefined;
    },
  }),
  defineCommand({
    name: 'merge',
    summary: 'Put together the rows of a command from all its shards',
    examples: ['merge shards/*.parquet --out odd.parquet'],
    yieldsRows: true,
    options: z.object({
      shards: described(z.array(text).min(1, 'name the shards'), 'The files that --shard wrote', { positional: true }),
      ...rowOutput,
    }),
    async run({ shards, ...output }, terminal) {
      const { mergeShards } = await import('../../pipeline/spread/shards.js');
      const prints = output.out === undefined || terminal.format !== undefined;
      return showResult(await mergeShards(shards, output, terminal.reporter), prints, output.raw, terminal);
    },
  }),
];
