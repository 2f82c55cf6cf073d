import { z } from 'zod';
import { described, output, seed, text, wholeNumber } from '../../stage/options/kinds.js';
import { anomaliesOptions, matrixOptions, neighborsOptions } from '../../stage/options/walk-options.js';
import { scoringRun } from '../../stage/scoring-run.js';
import { defineStage } from '../../stage/stage.js';

const partitionOptions = z.object({
  ...matrixOptions,
  parts: described(wholeNumber(1).optional(), 'How many parts of about equal size'),
  import: described(text.optional(), 'Or take the parts from a file that gpmetis wrote', { role: 'input' }),
  export: described(text.optional(), 'Write the graph to this file, for gpmetis', { role: 'output' }),
  seed,
  out: described(text.optional(), 'The folder to write the partition to', { role: 'output' }),
});

const injectOptions = z.object({
  ...matrixOptions,
  kind: described(
    z.enum(['paper', 'matched']).default('paper'),
    'Link rows of high degree, as the paper does, or rows with the degrees of a genuine column',
  ),
  count: described(wholeNumber(1, 1_000_000).default(100), 'How many columns to add'),
  seed,
  out: output('The folder to write the new network to'),
});

export type PartitionOptions = z.output<typeof partitionOptions>;
export type InjectOptions = z.output<typeof injectOptions>;

export const partitionStage = defineStage({
  name: 'partition',
  summary: 'Cut a bipartite graph into balanced parts, for faster approximate walks',
  examples: [
    'partition net --path author.paper --parts 10 --out parts',
    'partition net --path author.paper --export graph.metis',
  ],
  version: 1,
  output: { kind: 'artifact', yieldsRows: true },
  options: partitionOptions,
  check(options, spell) {
    const ways = [options.parts, options.import].filter((way) => way !== undefined).length;
    if (ways === 0 && options.export !== undefined && options.out === undefined) return undefined;
    if (ways !== 1) return `Give one of ${spell('parts')} and ${spell('import')}.`;
    return options.out === undefined
      ? `${spell('out')} is missing. Name the folder to write the partition to.`
      : undefined;
  },
  run: async (options, context) => (await import('./run.js')).buildPartition(options, context),
});

export const neighborsStage = defineStage({
  name: 'neighbors',
  summary: 'Rank the rows of a bipartite graph by their relevance to some of them',
  examples: ['neighbors net --path venue.paper.author --of ICDM KDD'],
  version: 1,
  output: { kind: 'rows', fileName: 'result.parquet' },
  options: neighborsOptions,
  spreads: true,
  check: ({ of, ofFile }, spell) =>
    of.length === 0 && ofFile === undefined
      ? `Name the rows to start from, with ${spell('of')} or ${spell('ofFile')}.`
      : undefined,
  run: scoringRun('neighbors', async () => (await import('../anomalies/run.js')).neighborTable),
});

export const anomaliesStage = defineStage({
  name: 'anomalies',
  summary: 'Find the columns of a bipartite graph that link unrelated rows',
  examples: [
    'anomalies net --path author.paper --of "Jiawei Han"',
    'anomalies net --path author.paper --top all --out odd.parquet',
  ],
  version: 1,
  output: { kind: 'rows', fileName: 'result.parquet' },
  options: anomaliesOptions,
  spreads: true,
  check: ({ of, columns }, spell) =>
    of !== undefined && columns ? `Give one of ${spell('of')} and ${spell('columns')}.` : undefined,
  run: scoringRun('anomalies', async () => (await import('../anomalies/run.js')).anomalyTable),
});

export const injectStage = defineStage({
  name: 'inject',
  summary: 'Copy a network with anomalous columns added, to test detection',
  examples: ['inject net --path author.paper --kind matched --out net2'],
  version: 1,
  output: { kind: 'artifact' },
  options: injectOptions,
  run: async (options, context) => (await import('../inject/run.js')).buildInjected(options, context),
});
