import { z } from 'zod';
import { described, flag, numberBetween, text, wholeNumber } from '../../stage/options/kinds.js';
import { queueOptions } from './spread-options.js';

export const pipelineOptions = {
  pipeline: described(text, 'A YAML file, or the name of one in pipelines/', { positional: true }),
  stages: described(z.array(text).default([]), 'Just these stages, and what they need', { positional: true }),
  artifacts: described(text.default('artifacts'), 'The folder below which the pipeline builds'),
  set: described(
    z.array(text).default([]),
    'Change a variable or a key, as scale=0.1 or index.budget=1GB; may be repeated',
    { repeated: true },
  ),
};

export const wait = described(
  numberBetween(0, 1e7).default(0),
  'How many seconds to wait for a run that holds the lock',
);

export const runOptions = z.object({
  ...pipelineOptions,
  dryRun: flag('Say what would run, and why'),
  force: flag('Run the named stages, or all, even if they are fresh'),
  keepGoing: flag('After a failure, go on with the stages that do not need the failed one'),
  jobs: described(
    wholeNumber(1, 256).optional(),
    'How many stages may run at once (default: as the pipeline says, or 2)',
  ),
  wait,
  ...queueOptions,
});

export const statusOptions = z.object({
  ...pipelineOptions,
  graph: described(z.enum(['text', 'mermaid']).optional(), 'Draw the stages and what each needs'),
});

export type RunOptions = z.output<typeof runOptions>;
export type StatusOptions = z.output<typeof statusOptions>;
