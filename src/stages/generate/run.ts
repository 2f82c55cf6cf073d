import { basename } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { withProgress } from '../../common/reporter.js';
import { counted } from '../../common/units.js';
import type { StageContext, StageResult } from '../../stage/stage.js';
import { publishFile } from '../../store/artifacts/publish.js';
import { companionPath, publishResult } from '../../store/results/result-file.js';
import { BibliographyGenerator } from '../../synthetic/bibliography/generate.js';
import { ExportGenerator } from '../../synthetic/exports/export-generator.js';
import type { Generator } from '../../synthetic/generator.js';
import { PlantedGenerator } from '../../synthetic/planted.js';
import { StreamGenerator } from '../../synthetic/stream.js';
import type { GenerateOptions } from './stage.js';
import { plantedSettings } from './stage.js';

function generatorFor(given: GenerateOptions): Generator & { exemplars?: readonly string[] } {
  const { kind, scale, seed } = given;
  if (kind === 'stream') return new StreamGenerator(scale, seed);
  if (kind === 'planted') return new PlantedGenerator(plantedSettings(given), scale, seed);
  return kind === 'bibliography' ? new BibliographyGenerator(scale, seed) : new ExportGenerator(kind, scale, seed);
}

export async function run(given: GenerateOptions, { reporter, provenance }: StageContext): Promise<StageResult> {
  const generator = generatorFor(given);
  await withProgress(reporter.progress('Generating', generator.records, `${generator.unit}s`), (progress) =>
    publishFile(given.out, async (write) => {
      for (const { text, records } of generator.pieces()) {
        write(text);
        progress.advance(records);
        await nextTurn();
      }
    }),
  );
  const truth = companionPath(given.out, 'outliers.csv');
  const { table, outliers } = generator.truth();
  await publishResult(truth, table, { command: 'generate', parameters: provenance.parameters, sources: {} });
  reporter.note(
    `Generated ${counted(generator.records, generator.unit)}, with ${counted(outliers, 'planted outlier')} listed in ${basename(truth)}.`,
  );
  if (generator.exemplars) reporter.note(`Exemplars of the first cluster: ${generator.exemplars.join(' ')}`);
  return {};
}
