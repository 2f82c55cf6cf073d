import { z } from 'zod';
import { tableOf } from '../../common/table.js';
import { described, text } from '../../stage/options/kinds.js';
import { pipelineOptions, wait } from '../arguments/pipeline-options.js';
import { defineCommand } from '../command.js';

export const cleanCommand = defineCommand({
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
});
