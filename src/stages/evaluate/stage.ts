import { z } from 'zod';
import { described, rowOutput, text, wholeNumber } from '../../stage/options/kinds.js';
import { defineStage } from '../../stage/stage.js';

const options = z.object({
  result: described(text, 'A result, with all its rows', { role: 'input', positional: true }),
  truth: described(text, 'A network from inject, a table of true outliers, or for neighbors the exact result', {
    role: 'input',
  }),
  network: described(text.optional(), "For a query's degree baseline (default: the one that a Parquet result names)", {
    role: 'input',
  }),
  k: described(wholeNumber(1).optional(), 'For precision at k (default: the number of outliers, or 10 neighbours)'),
  ...rowOutput,
});

export type EvaluateOptions = z.output<typeof options>;

export const evaluateDefinition = defineStage({
  name: 'evaluate',
  summary: 'Measure a result against the truth, beside a degree baseline',
  examples: ['evaluate odd.parquet --truth net2', 'evaluate clusters.parquet --truth planted/truth.csv'],
  version: 2,
  output: { kind: 'rows', fileName: 'result.parquet' },
  options,
});
