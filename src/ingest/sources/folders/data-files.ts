import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { memo } from '../../../common/memo.js';
import type { Reporter } from '../../../common/reporter.js';
import { type ListedFile, listFiles } from '../list-files.js';
import { joinPartitions, type Partition } from './folder.js';
import { tableFiles } from './table-files.js';

export interface DataFile extends ListedFile {
  readonly partition?: Partition;
}

/** The Delta table of which this path is only a file or a partition, if there is one. */
function enclosingDeltaTable(path: string): string | undefined {
  const isTable = (folder: string): boolean => existsSync(join(folder, '_delta_log'));
  let folder = dirname(resolve(path));
  while (basename(folder).includes('=') && !isTable(folder)) folder = dirname(folder);
  return isTable(folder) ? folder : undefined;
}

async function dataBelow(root: string, files: readonly ListedFile[], reporter: Reporter): Promise<DataFile[]> {
  const entries = files.map((file) => ({
    file,
    path: relative(root, file.path).replaceAll(sep, '/'),
    read: () => readFile(file.path),
  }));
  const partitions = await tableFiles(root, entries, reporter);
  return entries
    .filter(({ path }) => partitions.has(path))
    .map(({ file, path }) => ({ ...file, partition: joinPartitions(partitions.get(path)) }));
}

/** Of the files that the paths stand for, those that hold data. */
export async function dataFiles(paths: readonly string[], reporter: Reporter): Promise<DataFile[]> {
  const byRoot = new Map<string, ListedFile[]>();
  for (const file of listFiles(paths)) memo(byRoot, file.root, () => []).push(file);
  for (const table of new Set(paths.flatMap((path) => enclosingDeltaTable(path) ?? [])))
    reporter.warn(
      `The input lies in the Delta Lake table ${table}, and may hold deleted rows. Name that folder to read the table as it stands.`,
    );
  const found: DataFile[][] = [];
  for (const [root, files] of byRoot) found.push(files[0].named ? files : await dataBelow(root, files, reporter));
  return found.flat();
}
