import { z } from 'zod';
import { USUAL_ERROR, USUAL_WALK } from '../../methods/bipartite/walk.js';
import { described, explain, flag, network, numberBetween, rowOutput, text, threads, topOption } from './kinds.js';

export const matrixOptions = {
  network,
  path: described(text, 'The meta-path whose first type gives the rows, and whose last the columns'),
  binary: flag('Count each link once, whatever its weight'),
};

const PROBABILITY = 'give a probability above 0, up to 1';

const walkOptions = {
  ...matrixOptions,
  partition: described(text.optional(), "A partition of this graph; each walk then stays within its source's part", {
    role: 'input',
  }),
  top: topOption,
  restart: described(
    z
      .number(PROBABILITY)
      .gt(0, PROBABILITY)
      .max(1, PROBABILITY)
      .min(1e-4, 'give at least 0.0001')
      .default(USUAL_WALK.restart),
    'The probability of a restart at each step',
  ),
  tolerance: described(numberBetween(1e-15, 0.1).default(USUAL_WALK.tolerance), 'The most L1 error of an exact walk'),
  threads,
  ...rowOutput,
};

export const neighborsOptions = z.object({
  ...walkOptions,
  of: described(z.array(text).default([]), 'The rows to start from, by name or key'),
  ofFile: described(text.optional(), 'Or a file of them, one a line', { role: 'input' }),
  method: described(z.enum(['exact', 'plain']).default('exact'), "The solver; plain is the paper's iteration"),
});

export const anomaliesOptions = z.object({
  ...walkOptions,
  of: described(text.optional(), 'Score just the columns of this row'),
  columns: described(z.array(text).min(1).optional(), 'Or just these columns, by name or key'),
  method: described(
    z.enum(['auto', 'exact', 'push']).default('auto'),
    'Exact walks, or local push; auto goes by the size of the graph',
  ),
  explain,
  error: described(
    numberBetween(1e-9, 1).default(USUAL_ERROR),
    'For local push: the most by which a score may fall short',
  ),
});

export type NeighborsOptions = z.output<typeof neighborsOptions>;
export type AnomaliesOptions = z.output<typeof anomaliesOptions>;
