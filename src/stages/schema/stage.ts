import { z } from 'zod';
import { described, text } from '../../stage/options/kinds.js';
import { sniffOptions } from '../../stage/options/sniff-options.js';
import { defineStage } from '../../stage/stage.js';

const options = z.object({
  inputs: described(z.array(text).min(1, 'name a file or folder'), 'Tables, or folders or archives of them', {
    role: 'input',
    positional: true,
  }),
  out: described(text.optional(), 'Write it to this new file', { role: 'output' }),
  ...sniffOptions,
});

export type SchemaOptions = z.output<typeof options>;

export const schemaDefinition = defineStage({
  name: 'schema',
  summary: 'Infer how tables become a network, for you to edit and give to ingest',
  examples: ['schema export', 'schema export --out shop.yaml'],
  version: 1,
  output: { kind: 'file', fileName: 'schema.yaml' },
  options,
});
