import { runOptions } from '../arguments/pipeline-options.js';
import { defineCommand } from '../command.js';

export const runCommand = defineCommand({
  name: 'run',
  summary: 'Run the stages of a pipeline whose inputs or options have changed',
  examples: ['run demo', 'run pipelines/demo.yaml index --set scale=0.1 --dry-run'],
  yieldsRows: true,
  options: runOptions,
  run: async (options, terminal) => (await import('../pipeline/run-and-tell.js')).runAndTell(options, terminal),
});
