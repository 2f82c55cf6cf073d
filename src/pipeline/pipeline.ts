import { InputError } from '../common/errors.js';
import { unknownChoice } from '../common/near-matches.js';
import type { OptionValues } from '../stage/options/option-specs.js';
import type { Stage } from '../stage/stage.js';

/** One use of a stage in a pipeline. Its output is the artifact in `folder`. */
export interface Step {
  readonly name: string;
  /** Its name in the file, which the repetitions of a stage share. */
  readonly family: string;
  readonly stage: Stage;
  /** Checked, with references filled and `out` set. */
  readonly options: OptionValues;
  readonly folder: string;
  /** The steps whose output it reads. */
  readonly needs: readonly string[];
  /** The heading under which its rows are printed, if they are. */
  readonly print?: string;
}

export interface Pipeline {
  readonly name: string;
  readonly file: string;
  /** Holds a folder for each step, and the records of runs. */
  readonly folder: string;
  /** How many steps may run at once. */
  readonly jobs: number;
  /** Each after all that it needs. */
  readonly steps: readonly Step[];
}

const SCORING = ['query', 'neighbors', 'anomalies', 'communities', 'focus'];

/** The steps of this name. Where there is none, those that run this command, or with `score` all that score. */
function stepsCalled({ steps }: Pipeline, word: string): Step[] {
  const named = steps.filter(({ name, family }) => name === word || family === word);
  return named.length > 0
    ? named
    : steps.filter(({ stage }) => (word === 'score' ? SCORING : [word]).includes(stage.name));
}

export function isChosen(pipeline: Pipeline, step: Step, names: readonly string[]): boolean {
  return names.length === 0 || names.some((name) => stepsCalled(pipeline, name).includes(step));
}

export function assertKnownSteps(pipeline: Pipeline, names: readonly string[]): void {
  const unknown = names.find((name) => stepsCalled(pipeline, name).length === 0);
  if (unknown !== undefined)
    throw new InputError(unknownChoice('stage', unknown, [...new Set(pipeline.steps.map(({ family }) => family))]));
}

export function withNeeds(steps: readonly Step[], isWanted: (step: Step) => boolean): Step[] {
  const wanted = new Set(steps.filter(isWanted).map(({ name }) => name));
  for (const { name, needs } of steps.toReversed()) if (wanted.has(name)) for (const need of needs) wanted.add(need);
  return steps.filter(({ name }) => wanted.has(name));
}

/** The named steps and all that they need. With no names, every step. */
export function chooseSteps(pipeline: Pipeline, names: readonly string[]): Step[] {
  assertKnownSteps(pipeline, names);
  return withNeeds(pipeline.steps, (step) => isChosen(pipeline, step, names));
}
