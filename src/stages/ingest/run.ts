import { readInputs, writeIngested } from '../../stage/ingesting.js';
import type { StageContext, StageResult } from '../../stage/stage.js';
import { publishArtifact } from '../../store/artifacts/publish.js';
import type { IngestOptions } from './stage.js';

export async function run(options: IngestOptions, { reporter, provenance }: StageContext): Promise<StageResult> {
  await publishArtifact(options.out, 'network', provenance, async (folder) =>
    writeIngested(folder, await readInputs(options, reporter, options.out), options.inputs, reporter),
  );
  return {};
}
