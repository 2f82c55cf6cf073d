import { z } from 'zod';
import { described, rowOutput, seed, topOption } from '../../stage/options/kinds.js';
import { streamOptions } from '../../stage/options/stream-options.js';
import { defineStage } from '../../stage/stage.js';

const options = z.object({
  ...streamOptions,
  show: described(
    z.enum(['next', 'transitions', 'classifiers', 'chains']).default('next'),
    "The likeliest outliers of the next window, or one of the paper's tables",
  ),
  top: topOption,
  seed,
  ...rowOutput,
});

export type PredictOptions = z.output<typeof options>;

export const predictDefinition = defineStage({
  name: 'predict',
  summary: 'Say which vertices are likeliest to be outside all communities in the next window',
  examples: ['predict net --top 20', 'predict net --show classifiers'],
  version: 1,
  output: { kind: 'rows', fileName: 'result.parquet' },
  options,
});
