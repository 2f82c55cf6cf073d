import { unknownChoice } from '../../common/near-matches.js';
import { optionSpecs } from '../../stage/options/option-specs.js';
import type { Stage } from '../../stage/stage.js';
import { STAGES } from '../../stages/registry.js';
import { RUNS_FOLDER } from '../../store/results/run-timing.js';
import type { Entry, Value } from './document.js';
import { assertName, type Setting, settingsOf } from './variables.js';

/** The keys that any stage may have beside its options. */
export const STEP_KEYS = ['run', 'each', 'when', 'print', 'only-if-needed'];
const MOST_REPETITIONS = 1000;

/** A stage as the file declares it. */
export interface Declaration {
  readonly entry: Entry;
  readonly stage: Stage;
  readonly settings: Map<string, Setting>;
  readonly each: ReadonlyMap<string, Setting>;
}

/** A declaration with one value for each variable of its `each`. */
export interface Repetition {
  readonly name: string;
  readonly declaration: Declaration;
  readonly bound: ReadonlyMap<string, string>;
}

export function keysOf(stage: Stage): string[] {
  return [...optionSpecs(stage).map(({ name }) => name), ...STEP_KEYS];
}

export function declare(entry: Entry): Declaration {
  assertName(entry);
  if (entry.key.toLowerCase() === RUNS_FOLDER)
    entry.refuse(`"${RUNS_FOLDER}" holds the records of runs. Choose another name.`);
  const commands = STAGES.map(({ name }) => name);
  const run = entry.entries().get('run');
  if (!run) return entry.refuse(`This stage lacks the key "run", which names one of: ${commands.join(', ')}.`);
  const command = String(run.value());
  const stage =
    STAGES.find(({ name }) => name === command) ?? run.refuse(unknownChoice('command', command, commands), run.span);
  const entries = entry.entries(keysOf(stage));
  const each = settingsOf(entries.get('each')?.entries());
  entries.delete('each');
  return { entry, stage, each, settings: settingsOf(entries) };
}

/** A value as a part of a step's name. Of a path, only the file's name is used. */
export function namePart(value: string): string {
  const last = value.split(/[/\\]/).findLast((part) => part !== '') ?? '';
  return last.replace(/[^\p{L}\p{N}_.-]+/gu, '_').slice(0, 60);
}

/** One repetition for each combination of the `each` lists. */
export function repeat(declaration: Declaration, fill: (setting: Setting) => Value): Repetition[] {
  let repetitions: Repetition[] = [{ name: declaration.entry.key, declaration, bound: new Map() }];
  for (const [variable, setting] of declaration.each) {
    const values = [fill(setting)].flat().filter((value) => value !== '');
    if (repetitions.length * values.length > MOST_REPETITIONS)
      setting.entry.refuse(`A stage can be repeated ${MOST_REPETITIONS} times at most.`);
    repetitions = repetitions.flatMap(({ name, bound }) =>
      values.map((value) => ({
        name: `${name}-${namePart(value)}`,
        declaration,
        bound: new Map([...bound, [variable, value]]),
      })),
    );
  }
  return repetitions;
}
