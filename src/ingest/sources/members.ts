import { posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { InputError } from '../../common/errors.js';
import type { Reporter } from '../../common/reporter.js';
import { formatCount } from '../../common/units.js';
import { HUDI_FOLDER, joinPartitions } from './folders/folder.js';
import { tableFiles } from './folders/table-files.js';
import { HEAD_BYTES, type Head, type Source } from './source.js';

const MOST_MEMBERS = 100_000;
/** All heads are held at once, so in an archive of very many files the later ones are short. */
const MEMBERS_WITH_FULL_HEADS = 2000;
const SHORT_HEAD_BYTES = 4096;

export interface Member {
  /** Inside the archive. It is only ever shown, and never names a file on the disk. */
  readonly path: string;
  readonly bytes: number;
  readonly head: Head;
  chunks(): AsyncIterable<Buffer>;
}

export interface Archive {
  readonly members: readonly Member[];
  close(): Promise<void>;
}

/** How much of the member at this position to keep as its head. */
export function headBytesOf(archive: Source, position: number): number {
  if (position >= MOST_MEMBERS) {
    throw new InputError(
      `${archive.name} holds over ${formatCount(MOST_MEMBERS)} files, which is the limit. Join them, or ingest a part.`,
    );
  }
  return position < MEMBERS_WITH_FULL_HEADS ? HEAD_BYTES : SHORT_HEAD_BYTES;
}

function isClutter(path: string): boolean {
  return path.split('/').some((part) => part === '__MACOSX' || (/^\.(?!\.?$)/.test(part) && part !== HUDI_FOLDER));
}

export async function memberSources(
  archive: Source,
  members: readonly Member[],
  reporter: Reporter,
): Promise<Source[]> {
  const entries = members
    .filter(({ path }) => !isClutter(path))
    .map((member) => ({ ...member, path: member.path.replace(/^\.\//, ''), read: () => buffer(member.chunks()) }));
  const partitions = await tableFiles(archive.name, entries, reporter);
  const files = entries.filter(({ path }) => partitions.has(path));
  return files.map(({ path, bytes, head, chunks }) => {
    const name = `${archive.name}/${path}`;
    return {
      name,
      fileName: posix.basename(name),
      folder: posix.dirname(name),
      named: archive.named && files.length === 1,
      bytes,
      partition: joinPartitions(archive.partition, partitions.get(path)),
      head,
      async *chunks(advance) {
        for await (const chunk of chunks()) {
          yield chunk;
          advance(chunk.length);
        }
      },
    };
  });
}
