import { basename, join } from 'node:path';
import type { Refuse } from '../../common/errors.js';
import { didYouMean } from '../../common/near-matches.js';
import { STANDARD_INPUT } from '../../ingest/sources/spool.js';
import {
  camelCase,
  kebabCase,
  OptionError,
  type OptionValues,
  optionSpecs,
  parseOptions,
} from '../../stage/options/option-specs.js';
import { resultFormatOf } from '../../store/results/result-file.js';
import { type Step, withNeeds } from '../pipeline.js';
import { type Declaration, namePart, type Repetition, repeat, STEP_KEYS } from './declarations.js';
import type { Value } from './document.js';
import { fillReferences } from './references.js';
import type { Setting } from './variables.js';

/** What is learnt while one step's references are filled. */
interface Scope {
  readonly bound: ReadonlyMap<string, string>;
  readonly needs: Set<string>;
  /** Whether a stage that it names has been left out by its `when`. */
  lacksStage: boolean;
}

/** As YAML spells them. Any other text switches on too, and as `print` it is a title. */
const isOff = (value: Value | undefined): boolean => /^(false|no|off|)$/i.test(String(value ?? ''));
const isOn = (value: string | undefined): boolean => /^(true|yes|on)$/i.test(value ?? '');

/** Turns declarations into steps: repeats them, fills their references, checks their options and orders them. */
export class Resolver {
  private readonly repetitions = new Map<string, Repetition>();
  /** In the order of their needs. A step that is left out has no value. */
  private readonly steps = new Map<string, Step | undefined>();
  private readonly onlyIfNeeded = new Set<string>();
  /** The names being resolved, to find cycles. */
  private readonly trail: string[] = [];

  constructor(
    private readonly folder: string,
    private readonly variables: ReadonlyMap<string, Setting>,
    private readonly declarations: ReadonlyMap<string, Declaration>,
  ) {}

  resolve(): Step[] {
    const taken = new Set<string>();
    const scope: Scope = { bound: new Map(), needs: new Set(), lacksStage: false };
    for (const declaration of this.declarations.values()) {
      for (const repetition of repeat(declaration, (setting) => this.fill(setting, scope, false))) {
        const { name } = repetition;
        // Some file systems ignore case.
        if (this.variables.has(name) || taken.has(name.toLowerCase()))
          declaration.entry.refuse(`The name ${name} is used twice. Rename one.`);
        taken.add(name.toLowerCase());
        this.repetitions.set(name, repetition);
      }
    }
    for (const [name, { declaration }] of this.repetitions)
      this.step(name, (message) => declaration.entry.refuse(message));
    const steps = [...this.steps.values()].filter((step) => step !== undefined);
    return withNeeds(steps, ({ name }) => !this.onlyIfNeeded.has(name));
  }

  private following<T>(name: string, refuse: Refuse, work: () => T): T {
    if (this.trail.includes(name)) {
      const cycle = [...this.trail.slice(this.trail.indexOf(name)), name].join(' -> ');
      refuse(`These refer to each other in a cycle: ${cycle}. Remove one of the references.`);
    }
    this.trail.push(name);
    const result = work();
    this.trail.pop();
    return result;
  }

  private fill({ value, entry }: Setting, scope: Scope, withStages = true): Value {
    const refuse: Refuse = (message) => entry.refuse(message, entry.span);
    const lookUp = (name: string): Value => {
      const variable = this.variables.get(name);
      if (scope.bound.has(name)) return scope.bound.get(name) as string;
      if (variable) return this.following(name, refuse, () => this.fill(variable, scope, withStages));
      const outputs = withStages ? this.outputs(name, scope, refuse) : undefined;
      const stages = withStages ? [...this.declarations.keys(), ...this.repetitions.keys()] : [];
      const known = [...scope.bound.keys(), ...this.variables.keys(), ...stages];
      return (
        outputs ?? refuse(`\${${name}} names no variable${withStages ? ' or stage' : ''}.${didYouMean(name, known)}`)
      );
    };
    return fillReferences(value, lookUp, refuse);
  }

  /** The output of a step, or the outputs of all repetitions of a stage. `stage/file` is another file in its folder. */
  private outputs(reference: string, scope: Scope, refuse: Refuse): Value | undefined {
    const repeated = [...scope.bound.values()].reduce(
      (text, value) => text.replace(`-${value}`, () => `-${namePart(value)}`),
      reference,
    );
    const [name, ...file] = repeated.split('/');
    if (!this.repetitions.has(name) && !this.declarations.has(name)) return undefined;
    const family = [...this.repetitions.values()].filter(({ declaration }) => declaration.entry.key === name);
    const names = this.repetitions.has(name) ? [name] : family.map((repetition) => repetition.name);
    const steps = names.flatMap((member) => this.step(member, refuse) ?? []);
    for (const step of steps) scope.needs.add(step.name);
    const paths = steps.map(({ folder, options }) => (file.length > 0 ? join(folder, ...file) : String(options.out)));
    scope.lacksStage ||= paths.length === 0;
    return this.repetitions.has(name) ? (paths[0] ?? '') : paths;
  }

  private step(name: string, refuse: Refuse): Step | undefined {
    if (!this.steps.has(name)) {
      const step = this.following(name, refuse, () => this.build(this.repetitions.get(name) as Repetition));
      this.steps.set(name, step);
    }
    return this.steps.get(name);
  }

  private build({ name, declaration, bound }: Repetition): Step | undefined {
    const { entry, stage, settings } = declaration;
    const needs = new Set<string>();
    const values = new Map<string, Value>();
    let isLeftOut = false;
    for (const [key, setting] of settings) {
      const scope: Scope = { bound, needs, lacksStage: false };
      const value = this.fill(setting, scope);
      // A list may lose some of its stages; a step that loses a whole input goes with it.
      isLeftOut ||= key === 'when' ? isOff(value) : scope.lacksStage && value.length === 0;
      if (value.length > 0) values.set(key, value);
    }
    if (isLeftOut) return undefined;
    if (!isOff(values.get('only-if-needed'))) this.onlyIfNeeded.add(name);
    const print = isOff(values.get('print')) ? undefined : String(values.get('print'));
    if (print && stage.output.kind !== 'rows')
      settings.get('print')?.entry.refuse(`${stage.name} yields no rows to print.`);
    const folder = join(this.folder, name);
    const options = checkOptions(declaration, values, folder);
    assertNoStandardInput(declaration, options);
    return {
      name,
      family: entry.key,
      stage,
      options,
      folder,
      needs: [...needs],
      print: isOn(print) ? name : print,
    };
  }
}

function outputOf({ stage: { output }, settings }: Declaration, fileName: Value | undefined, folder: string): string {
  const refuse = (message: string): undefined => settings.get('out')?.entry.refuse(message);
  if (output.kind === 'artifact')
    return refuse('Leave out "out": the pipeline gives each stage its folder, below --artifacts.') ?? folder;
  const name = String(fileName ?? output.fileName);
  if (name !== basename(name) || /^\.|^manifest\.json$/.test(name))
    refuse('Here "out" is the bare name of a file. It is written in the stage\'s folder, below --artifacts.');
  if (output.kind === 'rows' && !resultFormatOf(name)) refuse('End the name in .parquet, .csv, .jsonl or .json.');
  return join(folder, name);
}

function assertNoStandardInput({ stage, settings }: Declaration, options: OptionValues): void {
  for (const { key, name, role, labelled } of optionSpecs(stage)) {
    const paths = role === 'input' ? [options[key] ?? []].flat().map(String) : [];
    if (!paths.some((path) => (labelled ? path.slice(path.indexOf('=') + 1) : path) === STANDARD_INPUT)) continue;
    const entry = settings.get(name)?.entry;
    entry?.refuse(
      'A pipeline cannot read standard input, since it could not tell when that has changed. Save the data to a file, and name that.',
      entry.span,
    );
  }
}

function checkOptions(declaration: Declaration, values: ReadonlyMap<string, Value>, folder: string): OptionValues {
  const given = [...values].filter(([key]) => !STEP_KEYS.includes(key)).map(([key, value]) => [camelCase(key), value]);
  const out = outputOf(declaration, values.get('out'), folder);
  try {
    return parseOptions(declaration.stage, { ...Object.fromEntries(given), out }, (key) => `"${kebabCase(key)}"`);
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    const culprit = declaration.settings.get(kebabCase(error.key ?? ''))?.entry;
    return culprit ? culprit.refuse(error.message, culprit.span) : declaration.entry.refuse(error.message);
  }
}
