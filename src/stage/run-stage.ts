import { explainSystemError } from '../common/errors.js';
import { type OptionValues, parametersOf } from './options/option-specs.js';
import type { Stage, StageContext, StageResult } from './stage.js';

export interface Surroundings extends Omit<StageContext, 'provenance'> {
  /** From a pipeline, for the manifest. */
  readonly stamp?: unknown;
}

/** Runs a stage on options that `parseOptions` has passed. */
export async function runStage(
  stage: Stage,
  options: OptionValues,
  { stamp, ...context }: Surroundings,
): Promise<StageResult> {
  try {
    return await stage.run(options, { ...context, provenance: { parameters: parametersOf(stage, options), stamp } });
  } catch (error) {
    throw explainSystemError(error);
  }
}
