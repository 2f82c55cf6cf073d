import { z } from 'zod';
import { network, rowOutput } from '../../stage/options/kinds.js';
import { defineStage } from '../../stage/stage.js';

const options = z.object({ network, ...rowOutput });

export type InfoOptions = z.output<typeof options>;

export const infoDefinition = defineStage({
  name: 'info',
  summary: 'Check a network, count its vertices and edges, and propose paths',
  examples: ['info net'],
  version: 1,
  output: { kind: 'rows', fileName: 'result.parquet' },
  options,
});
