/** A file below a folder, on the disk or in an archive. */
export interface Entry {
  /** From that folder, with forward slashes. */
  readonly path: string;
  read(): Promise<Buffer>;
}

/** Hidden, yet it must be seen: it alone tells a Hudi table from a folder of Parquet files. */
export const HUDI_FOLDER = '.hoodie';

export type Partition = Readonly<Record<string, string>>;

/** Writers escape only some signs, so a % that starts no escape stands for itself. */
export function percentDecoded(text: string): string {
  return text.replace(/(%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

/** The folders that hold a match of `marker`, each empty or with its last slash. The match's first group is the folder. */
export function foldersWith(entries: readonly Entry[], marker: RegExp): string[] {
  return [...new Set(entries.flatMap(({ path }) => marker.exec(path)?.[1] ?? []))];
}

/** Nothing, where neither has a column. */
export function joinPartitions(outer?: Partition, inner?: Partition): Partition | undefined {
  const joined = { ...outer, ...inner };
  return Object.keys(joined).length > 0 ? joined : undefined;
}
