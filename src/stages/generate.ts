import { basename } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { z } from 'zod';
import { withProgress } from '../common/reporter.js';
import { counted } from '../common/units.js';
import type { Generator } from '../evaluate/generators/generator.js';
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
    kind: described(z.enum(['bibliography', 'stream']), 'What to generate', { positional: true }),
    scale: described(
      numberBetween(0.0001, 100).default(1),
      "The size; 1 is that of the paper's data: 2,244,018 papers, or 542,120 events",
    ),
    seed,
    out: output('The file to write; the planted outliers are listed beside it'),
  }),
  async run({ kind, scale, seed, out }, { reporter, provenance }) {
    const generator: Generator =
      kind === 'stream'
        ? new (await import('../evaluate/generators/stream.js')).StreamGenerator(scale, seed)
        : new (await import('../evaluate/bibliography/generate.js')).BibliographyGenerator(scale, seed);
    await withProgress(reporter.progress('Generating', generator.records, `${generator.unit}s`), (progress) =>
      publishFile(out, async (write) => {
        for (const { text, records } of generator.pieces()) {
          write(text);
          progress.advance(records);
          await nextTurn();
        }
      }),
    );
    const truth = companionPath(out, 'outliers.csv');
    const { table, outliers } = generator.truth();
    await publishResult(truth, table, { command: 'generate', parameters: provenance.parameters, sources: {} });
    reporter.note(
      `Generated ${counted(generator.records, generator.unit)}, with ${counted(outliers, 'planted outlier')} listed in ${basename(truth)}.`,
    );
    return {};
  },
});
