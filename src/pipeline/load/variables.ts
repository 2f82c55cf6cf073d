import { dirname } from 'node:path';
import { InputError } from '../../common/errors.js';
import { unknownChoice } from '../../common/near-matches.js';
import { today } from '../../common/units.js';
import { type Entry, parseYaml, type Value } from './document.js';

const NAME = /^[\p{L}\p{N}][\p{L}\p{N}_-]*$/u;

/** A value, with the entry to blame for it. */
export interface Setting {
  readonly value: Value;
  readonly entry: Entry;
}

export function assertName(entry: Entry): void {
  if (!NAME.test(entry.key) || entry.key.length > 60) entry.refuse('A name has up to 60 letters, digits, - and _.');
}

export function settingsOf(entries: ReadonlyMap<string, Entry> | undefined): Map<string, Setting> {
  return new Map([...(entries ?? [])].map(([key, entry]) => [key, { entry, value: entry.value() }]));
}

/** The built-in variables, and then the file's own variables, which may replace them. */
export function variablesOf(root: Entry, declared: Entry | undefined, artifacts: string): Map<string, Setting> {
  const entries = declared?.entries();
  entries?.forEach(assertName);
  const literal = (text: string): Setting => ({ entry: root, value: text.replaceAll('${', '$$${') });
  return new Map([
    ['here', literal(dirname(root.source.name))],
    ['artifacts', literal(artifacts)],
    ['today', literal(today())],
    ...settingsOf(entries),
  ]);
}

/** `--set name=value` or `--set stage.key=value`, where `[a,b]` is a list. */
export function parseOverride(text: string): { stage?: string; key: string; setting: Setting } {
  const [, stage, key, written] = /^(?:([^.=]+)\.)?([^.=]+)=(.*)$/s.exec(text) ?? [];
  if (key === undefined) throw new InputError(`--set ${text}: write variable=value or stage.key=value.`);
  const yaml = `${JSON.stringify(key)}: ${written.startsWith('[') ? written : JSON.stringify(written)}`;
  const entry = parseYaml({ name: `--set ${text}`, text: yaml })
    .entries()
    .get(key) as Entry;
  return { stage, key, setting: { entry, value: entry.value() } };
}

export function overrideVariable(variables: Map<string, Setting>, key: string, setting: Setting): void {
  if (!variables.has(key)) throw new InputError(`--set: ${unknownChoice('variable', key, [...variables.keys()])}`);
  variables.set(key, setting);
}
