import { communitiesOptions, predictOptions } from '../../stage/options/stream-options.js';
import { scoringRun } from '../../stage/scoring-run.js';
import { defineStage } from '../../stage/stage.js';

export const communitiesStage = defineStage({
  name: 'communities',
  summary: 'Follow communities through time, and score how far each vertex stands outside them',
  examples: ['communities net --ttl 60d --window 30d --out scores.parquet', 'communities net --show events'],
  version: 1,
  output: { kind: 'rows', fileName: 'result.parquet' },
  options: communitiesOptions,
  run: async (options, context) => (await import('./run.js')).followCommunities(options, context),
});

export const predictStage = defineStage({
  name: 'predict',
  summary: 'Say which vertices are likeliest to be outside all communities in the next window',
  examples: ['predict net --top 20', 'predict net --show classifiers'],
  version: 1,
  output: { kind: 'rows', fileName: 'result.parquet' },
  options: predictOptions,
  run: scoringRun('predict', async () => (await import('../predict/run.js')).predictionTable),
});
