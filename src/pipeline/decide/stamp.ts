import { basename, dirname, relative, resolve, sep } from 'node:path';
import { listFiles } from '../../ingest/sources/list-files.js';
import { optionSpecs } from '../../stage/options/option-specs.js';
import { isArtifact, readArtifact } from '../../store/artifacts/artifact.js';
import { FORMAT_VERSIONS, fingerprintOf } from '../../store/artifacts/manifest.js';
import type { Step } from '../pipeline.js';
import type { Digests } from './digests.js';

/** All that decides a step's output. It holds no paths, so inputs and artifacts can be moved. */
export interface Stamp {
  readonly command: string;
  readonly version: number;
  readonly formats: Readonly<Record<string, number>>;
  readonly options: Readonly<Record<string, unknown>>;
  /** For each option that names inputs, a fingerprint of their content. */
  readonly inputs: Readonly<Record<string, string>>;
}

type Stamped = Pick<Step, 'stage' | 'options' | 'folder' | 'needs'>;

/** `vertices: user=nodes.csv` names the file after the sign. */
function splitLabel(value: string, labelled: boolean | undefined): [label: string, path: string] {
  const cut = labelled ? value.indexOf('=') + 1 : 0;
  return [value.slice(0, cut), value.slice(cut)];
}

/** The files and folders that a step reads, by option. */
export function inputPaths({ stage, options }: Stamped): { option: string; label: string; path?: string }[] {
  return optionSpecs(stage).flatMap(({ key, name, role, builtIn, labelled }) => {
    const values = role === 'input' ? [options[key] ?? []].flat().map(String) : [];
    return values.map((value) => {
      if (builtIn?.includes(value.toLowerCase())) return { option: name, label: value.toLowerCase() };
      const [label, path] = splitLabel(value, labelled);
      return { option: name, label, path };
    });
  });
}

async function contentOf(path: string, step: Stamped, digests: Digests): Promise<unknown> {
  if (isArtifact(path)) return readArtifact(path, undefined, ({ manifest }) => manifest.fingerprint);
  const folder = dirname(resolve(path));
  if (step.needs.some((need) => resolve(step.folder, '..', need) === folder)) {
    // The step that wrote this file has been checked against its manifest already.
    const files = readArtifact(folder, undefined, ({ manifest }) => manifest.files);
    const file = files.find((stored) => stored.path === basename(path));
    if (file) return file;
  }
  const contents: unknown[] = [];
  for (const file of listFiles([path])) {
    // A table's name gives its types.
    const name = relative(path, file.path).replaceAll(sep, '/') || basename(path);
    contents.push([name, await digests.ofFile(file.path)]);
  }
  return contents;
}

export async function stampOf(step: Stamped, digests: Digests): Promise<Stamp> {
  const { stage } = step;
  const contents: Record<string, unknown[]> = {};
  for (const { option, label, path } of inputPaths(step)) {
    contents[option] = [...(contents[option] ?? []), label, path && (await contentOf(path, step, digests))];
  }
  const deciding = optionSpecs(stage).filter(({ key, role }) => role === undefined && step.options[key] !== undefined);
  const options = Object.fromEntries(deciding.map(({ key, name }) => [name, step.options[key]]));
  if (stage.output.kind !== 'artifact') options.out = basename(String(step.options.out));
  const inputs = Object.fromEntries(Object.entries(contents).map(([name, content]) => [name, fingerprintOf(content)]));
  return { command: stage.name, version: stage.version, formats: FORMAT_VERSIONS, options, inputs };
}

function changedKeys(before: Readonly<Record<string, unknown>>, after: Readonly<Record<string, unknown>>): string[] {
  return Object.keys({ ...before, ...after }).filter(
    (key) => JSON.stringify(before[key]) !== JSON.stringify(after[key]),
  );
}

function shown(value: unknown): string {
  const text = value === undefined ? 'nothing' : JSON.stringify(value);
  return text.length > 40 ? `${text.slice(0, 37)}...` : text;
}

/** How two stamps differ, if they do. */
export function describeChange(before: Stamp | undefined, after: Stamp): string | undefined {
  if (!before?.options || !before.inputs) return 'it was not built by a pipeline';
  if (before.command !== after.command) return `it was built by ${before.command}, not ${after.command}`;
  const isNewer = ([kind, version]: [string, number]): boolean => after.formats[kind] !== version;
  if (before.version !== after.version || Object.entries(before.formats).some(isNewer)) {
    return `it was built by another version of ${after.command}`;
  }
  const changes = [
    ...changedKeys(before.options, after.options).map(
      (key) => `option ${key} changed from ${shown(before.options[key])} to ${shown(after.options[key])}`,
    ),
    ...changedKeys(before.inputs, after.inputs).map((key) => `the content of "${key}" changed`),
  ];
  return changes.join('; ') || undefined;
}
