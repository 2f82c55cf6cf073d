// The files of a Delta Lake table's log, and the actions in those that make its latest version.
import { errorMessage, type Refuse } from '../../../common/errors.js';
import { type Entry, percentDecoded } from './folder.js';

export interface AddedFile {
  readonly path: string;
  readonly partitionValues?: Readonly<Record<string, string | null>>;
  readonly deletionVector?: unknown;
}

export interface Action {
  readonly add?: AddedFile;
  readonly remove?: { readonly path: string };
  readonly sidecar?: { readonly path: string };
  readonly metaData?: { readonly configuration?: Readonly<Record<string, string>> };
  readonly protocol?: { readonly minReaderVersion: number; readonly readerFeatures?: readonly string[] };
}

export interface Log {
  readonly version: number;
  /** The checkpoint's actions, and then those of each later commit. */
  readonly steps: readonly (readonly Action[])[];
}

const COMMIT = /^_delta_log\/(\d{20})\.json$/;
const CHECKPOINT = /^_delta_log\/(\d{20})\.checkpoint(?:\.\d{10}\.(\d{10})|\.([0-9a-f-]{36}))?\.(?:parquet|json)$/;
/** A checkpoint's `remove` rows only serve the cleaning of the folder. */
const CHECKPOINT_COLUMNS = ['add', 'sidecar', 'metaData', 'protocol'];

/** A checkpoint in several parts counts only once all are written. */
function latestCheckpoint(entries: readonly Entry[]): { version: number; parts: Entry[] } {
  const found = new Map<string, Entry[]>();
  let latest = { version: -1, parts: [] as Entry[] };
  for (const entry of entries) {
    const [, version, count = 1, id] = CHECKPOINT.exec(entry.path) ?? [];
    if (version === undefined) continue;
    const key = `${version} ${count} ${id}`;
    const parts = [...(found.get(key) ?? []), entry];
    found.set(key, parts);
    if (parts.length === Number(count) && Number(version) > latest.version)
      latest = { version: Number(version), parts };
  }
  return latest;
}

async function parquetActions(bytes: Buffer): Promise<Action[]> {
  const { parquetMetadata, parquetReadObjects, parquetSchema } = await import('hyparquet');
  const { compressors } = await import('hyparquet-compressors');
  const file = new Uint8Array(bytes).buffer;
  const metadata = parquetMetadata(file);
  const names = parquetSchema(metadata).children.map(({ element }) => element.name);
  const columns = names.filter((name) => CHECKPOINT_COLUMNS.includes(name));
  return parquetReadObjects({ file, metadata, compressors, columns }) as Promise<Action[]>;
}

function jsonActions(bytes: Buffer): Action[] {
  const lines = bytes
    .toString()
    .trim()
    .split(/\s*\n\s*/);
  return lines.map((line) => JSON.parse(line));
}

async function actionsOf(entry: Entry, refuse: Refuse): Promise<Action[]> {
  const bytes = await entry.read();
  try {
    const actions = entry.path.endsWith('.json') ? jsonActions(bytes) : await parquetActions(bytes);
    const files = actions.flatMap(({ add, remove, sidecar }) => add ?? remove ?? sidecar ?? []);
    if (files.some(({ path }) => typeof path !== 'string')) throw new Error('a file has no path');
    return actions;
  } catch (error) {
    return refuse(`whose ${entry.path} is cut short or damaged (${errorMessage(error)})`);
  }
}

async function withSidecars(actions: Action[], entries: readonly Entry[], refuse: Refuse): Promise<Action[]> {
  const parts = [actions];
  for (const { sidecar } of actions) {
    if (!sidecar) continue;
    const path = `_delta_log/_sidecars/${percentDecoded(sidecar.path).split('/').at(-1)}`;
    const entry = entries.find((candidate) => candidate.path === path) ?? refuse(`whose log lacks ${path}`);
    parts.push(await actionsOf(entry, refuse));
  }
  return parts.flat();
}

export async function readLog(entries: readonly Entry[], refuse: Refuse): Promise<Log> {
  const checkpoint = latestCheckpoint(entries);
  const versionOf = ({ path }: Entry): number => Number((COMMIT.exec(path) ?? CHECKPOINT.exec(path))?.[1] ?? -1);
  const version = entries.reduce((latest, entry) => Math.max(latest, versionOf(entry)), 0);
  const commits = new Map<number, Action[]>();
  // In the order in which they lie, since an archive may have to be read from its start for each step back.
  for (const entry of entries) {
    if (COMMIT.test(entry.path) && versionOf(entry) > checkpoint.version)
      commits.set(versionOf(entry), await actionsOf(entry, refuse));
  }
  const parts: Action[][] = [];
  for (const part of checkpoint.parts) parts.push(await withSidecars(await actionsOf(part, refuse), entries, refuse));
  const steps = [parts.flat()];
  for (let next = checkpoint.version + 1; next <= version; next++)
    steps.push(commits.get(next) ?? refuse(`whose log lacks version ${next}`));
  return { version, steps };
}
