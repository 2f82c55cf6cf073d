import { z } from 'zod';
import { described, network, output, seed, TEMPLATE_NOTES, text, wholeNumber } from '../../stage/options/kinds.js';
import { defineStage } from '../../stage/stage.js';

const MOST_QUERIES = 5_000_000;

const options = z.object({
  network,
  template: described(
    text,
    'q1, q2 or q3 of the NetOut paper, or a file with one statement that holds a blank, as author{?}',
    TEMPLATE_NOTES,
  ),
  count: described(
    z
      .union([wholeNumber(1, MOST_QUERIES), z.literal('all')], `give a whole number from 1 to ${MOST_QUERIES}, or all`)
      .default(10_000),
    'How many queries, or "all" for one a vertex',
  ),
  seed,
  out: output('The file to write the queries to'),
});

export type WorkloadOptions = z.output<typeof options>;

export const workloadDefinition = defineStage({
  name: 'workload',
  summary: 'Fill a query template with vertices drawn by seed',
  examples: ['workload net --template q1 --count 10000 --out q1.txt'],
  version: 1,
  output: { kind: 'file', fileName: 'output.txt' },
  options,
});
