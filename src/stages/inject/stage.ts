import { z } from 'zod';
import { described, output, seed, wholeNumber } from '../../stage/options/kinds.js';
import { matrixOptions } from '../../stage/options/walk-options.js';
import { defineStage } from '../../stage/stage.js';

const options = z.object({
  ...matrixOptions,
  kind: described(
    z.enum(['paper', 'matched']).default('paper'),
    'Link rows of high degree, as the paper does, or rows with the degrees of a genuine column',
  ),
  count: described(wholeNumber(1, 1_000_000).default(100), 'How many columns to add'),
  seed,
  out: output('The folder to write the new network to'),
});

export type InjectOptions = z.output<typeof options>;

export const injectDefinition = defineStage({
  name: 'inject',
  summary: 'Copy a network with anomalous columns added, to test detection',
  examples: ['inject net --path author.paper --kind matched --out net2'],
  version: 1,
  output: { kind: 'artifact' },
  options,
});
