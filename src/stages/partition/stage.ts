import { z } from 'zod';
import { described, seed, text, wholeNumber } from '../../stage/options/kinds.js';
import { matrixOptions } from '../../stage/options/walk-options.js';
import { defineStage } from '../../stage/stage.js';

const options = z.object({
  ...matrixOptions,
  parts: described(wholeNumber(1).optional(), 'How many parts of about equal size'),
  import: described(text.optional(), 'Or take the parts from a file that gpmetis wrote', { role: 'input' }),
  export: described(text.optional(), 'Write the graph to this file, for gpmetis', { role: 'output' }),
  seed,
  out: described(text.optional(), 'The folder to write the partition to', { role: 'output' }),
});

export type PartitionOptions = z.output<typeof options>;

export const partitionDefinition = defineStage({
  name: 'partition',
  summary: 'Cut a bipartite graph into balanced parts, for faster approximate walks',
  examples: [
    'partition net --path author.paper --parts 10 --out parts',
    'partition net --path author.paper --export graph.metis',
  ],
  version: 1,
  output: { kind: 'artifact', yieldsRows: true },
  options,
  check(options, spell) {
    const ways = [options.parts, options.import].filter((way) => way !== undefined).length;
    if (ways === 0 && options.export !== undefined && options.out === undefined) return undefined;
    if (ways !== 1) return `Give one of ${spell('parts')} and ${spell('import')}.`;
    return options.out === undefined
      ? `${spell('out')} is missing. Name the folder to write the partition to.`
      : undefined;
  },
});
