import { z } from 'zod';
import { changeOptions } from '../../stage/options/change-options.js';
import { described, text } from '../../stage/options/kinds.js';
import { defineStage } from '../../stage/stage.js';

const options = z.object({
  earlier: described(text, 'A result, or the folder that holds it', { role: 'input', positional: true }),
  later: described(text, 'The same, from a later run', { role: 'input', positional: true }),
  ...changeOptions,
});

export type DiffOptions = z.output<typeof options>;

export const diffDefinition = defineStage({
  name: 'diff',
  summary: 'List the outliers that are new, gone or moved since an earlier result',
  examples: ['diff monday.parquet tuesday.parquet --fail-on-new'],
  version: 1,
  output: { kind: 'rows', fileName: 'result.parquet' },
  options,
});
