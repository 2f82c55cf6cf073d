import { statusOptions } from '../arguments/pipeline-options.js';
import { defineCommand } from '../command.js';

export const statusCommand = defineCommand({
  name: 'status',
  summary: 'Say which stages of a pipeline are stale, and why',
  examples: ['status demo', 'status demo --graph mermaid'],
  yieldsRows: true,
  options: statusOptions,
  run: async (options, terminal) => (await import('../pipeline/show-status.js')).showStatus(options, terminal),
});
