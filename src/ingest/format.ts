import { memo } from '../common/memo.js';
import type { ReadOptions } from './read-options.js';
import type { Reading } from './reading.js';
import type { Source } from './sources/source.js';

/** A file with the whole lines of its start, decoded well enough to tell its format. */
export interface Input {
  readonly source: Source;
  readonly sample: string;
  /** Of a workbook: the sheet to read, by name or number. */
  readonly sheet?: string;
}

export interface Format {
  /** Those files of one folder that are of this format. */
  recognize(inputs: readonly Input[], options: ReadOptions): Input[];
  /** Reads all files of this format. An archive is read fastest in the order given. */
  read(inputs: readonly Input[], reading: Reading): Promise<void>;
}

export function byFolder(inputs: readonly Input[]): Input[][] {
  const folders = new Map<string, Input[]>();
  for (const input of inputs) memo(folders, input.source.folder, () => []).push(input);
  return [...folders.values()];
}

/**
 * Cuts the files into sites or releases, each of which has one file of every role. Their ids mean different things, so
 * where there are several, the keys of each get its folder's name in front.
 */
export function dataSets(
  inputs: readonly Input[],
  roleOf: (input: Input) => unknown,
): { inputs: readonly Input[]; prefix: string }[] {
  const folders = new Set(inputs.map(roleOf)).size === inputs.length ? [inputs] : byFolder(inputs);
  if (folders.length === 1) return [{ inputs, prefix: '' }];
  const names = folders.map(([{ source }]) => source.folder.replace(/^.*[/\\]|\.(7z|zip|tgz|tar(\.\w+)?)$/gi, ''));
  const areDistinct = new Set(names).size === names.length;
  return folders.map((files, i) => ({ inputs: files, prefix: `${areDistinct ? names[i] : i + 1}:` }));
}
