import { z } from 'zod';
import { changeOptions } from '../../stage/options/change-options.js';
import { described, text, wholeNumber } from '../../stage/options/kinds.js';
import { defineStage } from '../../stage/stage.js';

const options = z.object({
  result: described(text, 'A result, or the folder that holds it', { role: 'input', positional: true }),
  into: described(text, 'The folder of dated folders, in which "latest" points at the newest'),
  date: described(z.iso.date('write a date as 2024-05-31').optional(), 'The date to file it under (default: today)'),
  keep: described(wholeNumber(1).default(14), 'How many dated folders to keep'),
  ...changeOptions,
});

export type ArchiveOptions = z.output<typeof options>;

export const archiveDefinition = defineStage({
  name: 'archive',
  summary: 'Keep a result in a dated folder, and list what changed since the one before',
  examples: ['archive odd.parquet --into results --keep 14'],
  version: 1,
  output: { kind: 'rows', fileName: 'changes.parquet' },
  options,
});
