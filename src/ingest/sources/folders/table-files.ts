// Spark, Hive and their kin write a table as a folder, in which not every file is data and some columns are folder names.
import { InputError } from '../../../common/errors.js';
import type { Reporter } from '../../../common/reporter.js';
import { deltaFiles } from './delta-table.js';
import { type Entry, foldersWith, type Partition, percentDecoded } from './folder.js';

const DELTA = /^((?:[^/]+\/)*?)_delta_log\//;
const UNREAD_FORMATS = {
  Iceberg: /^((?:[^/]+\/)*?)metadata\/(?:v\d+|\d+-[0-9a-f-]{36})(?:\.gz)?\.metadata\.json(?:\.gz)?$/,
  Hudi: /^((?:[^/]+\/)*?)\.hoodie\//,
};
const UNCOMMITTED = /^((?:[^/]+\/)*?(?:_temporary|_impala_insert_staging|_(?:task_)?tmp\.[^/]*))\//;
const BOOKKEEPING_FILE = /(^|\/)_(SUCCESS|(common_)?metadata|(started|committed)_(vacuum)?\d+|orc_acid_version)$/;
const BOOKKEEPING_FOLDER = /(^|\/)_(spark_metadata|symlink_format_manifest|logs\/history)\//;
const STREAM_LOG = /^((?:[^/]+\/)*?)_spark_metadata\//;
const NULL_PARTITION = '__HIVE_DEFAULT_PARTITION__';

function partitionOf(path: string): Partition {
  const pairs = path
    .split('/')
    .slice(0, -1)
    .flatMap((folder) => {
      const [, name, value] = /^([^=]+)=(.*)$/s.exec(folder) ?? [];
      return name ? [[percentDecoded(name), value === NULL_PARTITION ? '' : percentDecoded(value)]] : [];
    });
  return Object.fromEntries(pairs);
}

/** The paths of the files that hold data, of those below the folder or archive `name`, each with its partition. */
export async function tableFiles(
  name: string,
  entries: readonly Entry[],
  reporter: Reporter,
): Promise<Map<string, Partition>> {
  const shown = (folder: string): string => `${name.replace(/\/$/, '')}/${folder}`.replace(/\/$/, '');
  const deltas = foldersWith(entries, DELTA);
  const plain = entries.filter(({ path }) => !deltas.some((folder) => path.startsWith(folder)));
  for (const [format, marker] of Object.entries(UNREAD_FORMATS)) {
    for (const folder of foldersWith(plain, marker)) {
      throw new InputError(
        `${shown(folder)} is an Apache ${format} table, whose folder also holds deleted and replaced rows. Export it as plain Parquet, as with Spark's write.parquet, and ingest that.`,
      );
    }
  }
  for (const folder of foldersWith(plain, UNCOMMITTED))
    reporter.note(`Not read: ${shown(folder)}, which holds what its writer has not committed.`);
  for (const folder of foldersWith(plain, STREAM_LOG))
    reporter.warn(`A Spark stream wrote ${shown(folder)}. All its parts are read, also any of a batch that failed.`);
  const data = plain.filter(
    ({ path }) => ![UNCOMMITTED, BOOKKEEPING_FILE, BOOKKEEPING_FOLDER].some((skipped) => skipped.test(path)),
  );
  const files = new Map(data.map(({ path }) => [path, partitionOf(path)]));
  for (const folder of deltas) {
    const own = entries
      .filter(({ path }) => path.startsWith(folder))
      .map(({ path, read }) => ({ path: path.slice(folder.length), read }));
    for (const [path, partition] of await deltaFiles(shown(folder), own, reporter))
      files.set(folder + path, { ...partitionOf(folder), ...partition });
  }
  return files;
}
