import { basename } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { z } from 'zod';
import { withProgress } from '../common/reporter.js';
import { tableOf } from '../common/table.js';
import { counted } from '../common/units.js';
import { publishFile } from '../store/publish.js';
import { companionPath, publishResult } from '../store/result-file.js';
import { described, numberBetween, output, seed } from './options.js';
import { defineStage } from './stage.js';

export const generateStage = defineStage({
  name: 'generate',
  summary: 'Write generated data with planted outliers',
  examples: ['generate bibliography --scale 0.05 --out papers.txt'],
  version: 1,
  output: { kind: 'file', fileName: 'output.txt' },
  options: z.object({
    kind: described(z.enum(['bibliography']), 'What to generate', { positional: true }),
    scale: described(numberBetween(0.0001, 100).default(1), 'The size; 1 is 2,244,018 papers'),
    seed,
    out: output('The file to write; the planted outliers are listed beside it'),
  }),
  async run({ scale, seed, out }, { reporter, provenance }) {
    const { BibliographyGenerator } = await import('../evaluate/bibliography/generate.js');
    const generator = new BibliographyGenerator(scale, seed);
    await withProgress(reporter.progress('Generating', generator.papers, 'papers'), (progress) =>
      publishFile(out, async (write) => {
        for (const { text, records } of generator.pieces()) {
          write(text);
          progress.advance(records);
          await nextTurn();
        }
      }),
    );
    const truth = companionPath(out, 'outliers.csv');
    const rows = generator.outliers.map(({ name, coauthorOf, hostField, ownField }) => ({
      name,
      coauthor_of: coauthorOf,
      host_field: hostField,
      own_field: ownField,
    }));
    const table = tableOf({ name: 'text', coauthor_of: 'text', host_field: 'text', own_field: 'text' }, rows);
    await publishResult(truth, table, { command: 'generate', parameters: provenance.parameters, sources: {} });
    reporter.note(
      `Generated ${counted(generator.papers, 'paper')}, with ${counted(rows.length, 'planted outlier')} listed in ${basename(truth)}.`,
    );
    return {};
  },
});
