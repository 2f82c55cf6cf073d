import { z } from 'zod';
import { tableOf } from '../../common/table.js';
import { described, flag, numberBetween, text, wholeNumber } from '../../stage/options/kinds.js';
import { queueOptions } from '../arguments/spread-options.js';
import { type Command, defineCommand } from '../command.js';

const pipelineOptions = {
  pipeline: described(text, 'A YAML file, or the name of one in pipelines/', { positional: true }),
  stages: described(z.array(text).default([]), 'Just these stages, and what they need', { positional: true }),
  artifacts: described(text.default('artifacts'), 'The folder below which the pipeline builds'),
  set: described(
    z.array(text).default([]),
    'Change a variable or a key, as scale=0.1 or index.budget=1GB; may be repeated',
    { repeated: true },
  ),
};

const wait = described(numberBetween(0, 1e7).default(0), 'How many seconds to wait for a run that holds the lock');

const runOptions = z.object({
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

const statusOptions = z.object({
  ...pipelineOptions,
  graph: described(z.enum(['text', 'mermaid']).optional(), 'Draw the stages and what each needs'),
});

export type RunOptions = z.output<typeof runOptions>;
export type StatusOptions = z.output<typeof statusOptions>;

export const PIPELINE_COMMANDS: readonly Command[] = [
  defineCommand({
    name: 'run',
    summary: 'Run the stages of a pipeline whose inputs or options have changed',
    examples: ['run demo', 'run pipelines/demo.yaml index --set scale=0.1 --dry-run'],
    yieldsRows: true,
    options: runOptions,
    run: async (options, terminal) => (await import('./run.js')).run(options, terminal),
  }),
  defineCommand({
    name: 'status',
    summary: 'Say which stages of a pipeline are stale, and why',
    examples: ['status demo', 'status demo --graph mermaid'],
    yieldsRows: true,
    options: statusOptions,
    run: async (options, terminal) => (await import('./status.js')).showStatus(options, terminal),
  }),
  defineCommand({
    name: 'clean',
    summary: 'Remove what a pipeline has built, and nothing else',
    examples: ['clean demo', 'clean demo index'],
    yieldsRows: true,
    options: z.object({
      ...pipelineOptions,
      stages: described(z.array(text).default([]), 'Just these stages', { positional: true }),
      wait,
    }),
    async run(options, terminal) {
      const { loadPipeline } = await import('../../pipeline/load/load-pipeline.js');
      const { cleanPipeline } = await import('../../pipeline/run/clean.js');
      const cleaned = await cleanPipeline(
        loadPipeline(options, terminal.reporter),
        options.stages,
        options.wait,
        terminal.reporter,
      );
      await terminal.show(tableOf({ path: 'text', state: 'text', reason: 'text' }, cleaned));
      return undefined;
    },
  }),
];
