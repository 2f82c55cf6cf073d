import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

export const RUNS_FOLDER = 'runs';
export const TIMING_FILE = 'timing.json';

export type StepOutcome = 'built' | 'fresh' | 'failed' | 'blocked';
export type RunOutcome = 'done' | 'failed' | 'interrupted';

export interface StageTiming {
  readonly stage: string;
  readonly outcome: StepOutcome | 'interrupted' | 'not run';
  readonly started: string | null;
  readonly seconds: number | null;
  /** Why it ran, or why it failed. */
  readonly reason: string;
}

/** What a run's `timing.json` holds. */
export interface RunTiming {
  readonly pipeline: string;
  readonly outcome: RunOutcome;
  readonly started: string;
  readonly seconds: number;
  readonly peakMemoryBytes: number | null;
  readonly stages: readonly StageTiming[];
}

/** The folders of a pipeline's runs, oldest first. */
export function runFolders(pipelineFolder: string): string[] {
  const runs = join(pipelineFolder, RUNS_FOLDER);
  const names = existsSync(runs) ? readdirSync(runs).filter((name) => /^\d{4}-\d\d-\d\dT[\d.-]+Z$/.test(name)) : [];
  return names.sort().map((name) => join(runs, name));
}
