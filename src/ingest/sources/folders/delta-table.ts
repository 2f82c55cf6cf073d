// A Delta Lake folder also holds the files of earlier versions. Its log says which are in the table.
import { InputError, type Refuse } from '../../../common/errors.js';
import type { Reporter } from '../../../common/reporter.js';
import { counted } from '../../../common/units.js';
import { type Action, type AddedFile, type Log, readLog } from './delta-log.js';
import { type Entry, type Partition, percentDecoded } from './folder.js';

const LATEST_READER_VERSION = 3;
/** The first two are refused only where the table makes use of them. */
const KNOWN_FEATURES = ['deletionVectors', 'columnMapping', 'timestampNtz', 'v2Checkpoint', 'vacuumProtocolCheck'];

interface Snapshot extends Pick<Action, 'metaData' | 'protocol'> {
  readonly files: ReadonlyMap<string, AddedFile>;
}

function replay({ steps }: Log): Snapshot {
  const files = new Map<string, AddedFile>();
  let [metaData, protocol]: [Action['metaData'], Action['protocol']] = [undefined, undefined];
  for (const actions of steps) {
    // A commit has no order. One that adds and removes a path changes the file's deletion vector.
    for (const { remove } of actions) if (remove) files.delete(percentDecoded(remove.path));
    for (const action of actions) {
      if (action.add) files.set(percentDecoded(action.add.path), action.add);
      metaData = action.metaData ?? metaData;
      protocol = action.protocol ?? protocol;
    }
  }
  return { files, metaData, protocol };
}

function assertReadable({ files, metaData, protocol }: Snapshot, refuse: Refuse): void {
  if (!protocol || !metaData) return void refuse('whose log lacks its protocol or its schema');
  if (protocol.minReaderVersion > LATEST_READER_VERSION)
    refuse(`for readers of version ${protocol.minReaderVersion}, which oddpath is not`);
  const unknown = protocol.readerFeatures?.find((feature) => !KNOWN_FEATURES.includes(feature));
  if (unknown) refuse(`with the feature ${unknown}, which oddpath does not read`);
  if (/^(name|id)$/i.test(metaData.configuration?.['delta.columnMapping.mode'] ?? ''))
    refuse('with column mapping, which oddpath does not read');
  if ([...files.values()].some(({ deletionVector }) => deletionVector))
    refuse('with deletion vectors, which oddpath does not read');
}

/** The paths of the files in the table's latest version, each with its partition. */
export async function deltaFiles(
  name: string,
  entries: readonly Entry[],
  reporter: Reporter,
): Promise<Map<string, Partition>> {
  const refuse: Refuse = (cause) => {
    throw new InputError(
      `${name} is a Delta Lake table ${cause}. Export it as plain Parquet, as with DuckDB's COPY (FROM delta_scan('TABLE')) TO 'table.parquet', and ingest that.`,
    );
  };
  const log = await readLog(entries, refuse);
  const snapshot = replay(log);
  assertReadable(snapshot, refuse);
  const present = new Set(entries.map(({ path }) => path));
  const files = new Map<string, Partition>();
  for (const [path, { partitionValues }] of snapshot.files) {
    if (!present.has(path)) refuse(`whose file ${path} is not in its folder`);
    files.set(
      path,
      Object.fromEntries(Object.entries(partitionValues ?? {}).map(([key, value]) => [key, value ?? ''])),
    );
  }
  reporter.note(`${name} is a Delta Lake table. Its version ${log.version} has ${counted(files.size, 'file')}.`);
  return files;
}
