import { z } from 'zod';
import { described, explain, flag, rowOutput, text } from '../../stage/options/kinds.js';
import { streamOptions } from '../../stage/options/stream-options.js';
import { defineStage } from '../../stage/stage.js';

const options = z.object({
  ...streamOptions,
  show: described(
    z.enum(['scores', 'members', 'communities', 'events']).default('scores'),
    'The table to print, or to write to --out; the others are written beside it',
  ),
  explain,
  only: flag('Write just that table'),
  checkpoint: described(
    text.optional(),
    'A folder that keeps the state, so that the next run follows only the new events',
    { role: 'setting' },
  ),
  ...rowOutput,
});

export type CommunitiesOptions = z.output<typeof options>;

export const communitiesDefinition = defineStage({
  name: 'communities',
  summary: 'Follow communities through time, and score how far each vertex stands outside them',
  examples: ['communities net --ttl 60d --window 30d --out scores.parquet', 'communities net --show events'],
  version: 1,
  output: { kind: 'rows', fileName: 'result.parquet' },
  options,
});
