import { z } from 'zod';
import { parseBytes } from '../../common/units.js';
import { described, flag, network, numberBetween, output, text, threads } from '../../stage/options/kinds.js';
import { TEMPLATE_NOTES } from '../../stage/options/template-option.js';

export const indexOptions = z.object({
  network,
  full: flag('Keep every row of the length-2 paths that fit the budget'),
  selective: flag('Keep the rows of the vertices that are often candidates'),
  paths: described(z.array(text).min(1).optional(), 'Index just these length-2 paths', { commas: true }),
  queries: described(text.optional(), 'A log of queries, from which a selective index learns', { role: 'input' }),
  template: described(
    text.optional(),
    'Or learn from every possible query of this template: q1, q2, q3 or a file',
    TEMPLATE_NOTES,
  ),
  threshold: described(
    numberBetween(0, 1).default(0.01),
    'The share of those queries in which a vertex must be a candidate',
  ),
  budget: described(
    text.refine((size) => parseBytes(size) !== undefined, 'give a size such as 500MB or 2GB').default('2GB'),
    'The most memory that all paths may take',
  ),
  threads,
  out: output('The folder to write the index to'),
});

export type IndexOptions = z.output<typeof indexOptions>;
