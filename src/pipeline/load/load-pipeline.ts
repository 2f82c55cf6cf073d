import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../common/errors.js';
import { didYouMean, unknownChoice } from '../../common/near-matches.js';
import { packageFile } from '../../common/package-files.js';
import type { Reporter } from '../../common/reporter.js';
import { readSourceText } from '../../ingest/text/read-text.js';
import type { Pipeline } from '../pipeline.js';
import { type Declaration, declare, keysOf } from './declarations.js';
import { type Entry, parseYaml } from './document.js';
import { Resolver } from './resolver.js';
import { overrideVariable, parseOverride, type Setting, variablesOf } from './variables.js';

const DEFAULT_JOBS = 2;
const SHIPPED = fileURLToPath(packageFile('pipelines'));

export interface PipelineRequest {
  /** A file, or the name of one in `pipelines/` or among those that oddpath ships. */
  readonly pipeline: string;
  readonly artifacts: string;
  readonly set: readonly string[];
}

function locate(name: string): string {
  const folders = ['pipelines', SHIPPED].filter(existsSync);
  const places = [name, ...folders.map((folder) => join(folder, `${name}.yaml`))];
  const found = places.find((place) => statSync(place, { throwIfNoEntry: false })?.isFile());
  if (found) return found;
  const files = folders.flatMap((folder) => readdirSync(folder)).filter((file) => file.endsWith('.yaml'));
  const names = files.map((file) => basename(file, '.yaml'));
  throw new InputError(
    `There is no pipeline ${name}.${didYouMean(basename(name, '.yaml'), names) || ' Check the path.'}`,
  );
}

function applyOverride(
  text: string,
  variables: Map<string, Setting>,
  declarations: ReadonlyMap<string, Declaration>,
): void {
  const { stage, key, setting } = parseOverride(text);
  if (stage === undefined) {
    overrideVariable(variables, key, setting);
    return;
  }
  const declaration = declarations.get(stage);
  if (!declaration) throw new InputError(`--set: ${unknownChoice('stage', stage, [...declarations.keys()])}`);
  const keys = keysOf(declaration.stage).filter((known) => known !== 'run' && known !== 'each');
  if (!keys.includes(key)) throw new InputError(`--set: ${unknownChoice('key', key, keys)}`);
  declaration.settings.set(key, setting);
}

function jobsOf(entry: Entry | undefined): number {
  const jobs = Number(entry?.value() ?? DEFAULT_JOBS);
  if (!Number.isInteger(jobs) || jobs < 1) entry?.refuse('Give a whole number from 1 up.', entry.span);
  return jobs;
}

/** Reads a pipeline and checks all of it. Nothing is run or written. */
export function loadPipeline({ pipeline, artifacts, set }: PipelineRequest, reporter: Reporter): Pipeline {
  const file = locate(pipeline);
  const root = parseYaml(readSourceText(file, reporter));
  const sections = root.entries(['variables', 'jobs', 'stages']);
  const variables = variablesOf(root, sections.get('variables'), artifacts);
  const stages = sections.get('stages')?.entries() ?? new Map<string, Entry>();
  if (stages.size === 0) throw new InputError(`${file} has no stages. List them by name under the key "stages".`);
  const declarations = new Map([...stages].map(([name, entry]) => [name, declare(entry)]));
  for (const text of set) applyOverride(text, variables, declarations);
  const name = basename(file, extname(file));
  const folder = join(artifacts, name);
  const steps = new Resolver(folder, variables, declarations).resolve();
  return { name, file, folder, steps, jobs: jobsOf(sections.get('jobs')) };
}
