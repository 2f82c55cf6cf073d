import { z } from 'zod';
import { described, network, output, text } from '../../stage/options/kinds.js';
import { defineStage } from '../../stage/stage.js';

const options = z.object({
  network,
  through: described(text, 'The type to drop; the vertices that share one of it are linked'),
  within: described(text.optional(), 'Keep just this set of them, as venue{"KDD"}.paper'),
  maxDegree: described(
    z.array(z.string().regex(/^[^=]+=\d+$/, 'write type=number')).default([]),
    'Drop the vertices that are on more of them, in the whole network, as term=5000',
    { commas: true },
  ),
  out: output('The folder to write the new network to'),
});

export type ProjectOptions = z.output<typeof options>;

export const projectDefinition = defineStage({
  name: 'project',
  summary: 'Drop one type from a network, and link the vertices that it joined',
  examples: [`project net --through paper --within 'venue{"KDD"}.paper' --max-degree term=5000 --out kdd`],
  version: 1,
  output: { kind: 'artifact' },
  options,
});
