import { createReadStream, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../common/errors.js';
import type { Reporter } from '../../common/reporter.js';
import { type DataFile, dataFiles } from './folders/data-files.js';
import { gunzip } from './gzip.js';
import type { ListedFile } from './list-files.js';
import { type Archive, memberSources } from './members.js';
import { isNamedAsSpreadsheet, officeKindOf } from './office.js';
import { type Packing, packingOf } from './packing.js';
import { type OnDisk, openSevenZip, unpackStream } from './seven-zip.js';
import { CHUNK_BYTES, DamagedArchive, damagedArchive, HEAD_BYTES, headOf, noProgress, type Source } from './source.js';
import { inputName, isStream, Spool } from './spool.js';
import { openTar } from './tar.js';
import { isWebPage } from './web-page.js';
import { openZip, zipEntries } from './zip.js';

const MOST_LAYERS = 4;
const DUMP_NAME = /\.(t?gz|bz2|xz|zst|zip|7z|tar|xml|jsonl?|[ct]sv|parquet)$/i;

async function fileSource(
  { path, named, volumes, partition }: DataFile,
  name = volumes?.name ?? path,
): Promise<Source> {
  const paths: readonly string[] = volumes?.paths ?? [path];
  return {
    name,
    fileName: basename(name),
    folder: dirname(name),
    named,
    partition,
    bytes: paths.reduce((sum, file) => sum + statSync(file).size, 0),
    path: paths.length === 1 ? path : undefined,
    head: await headOf(joined(paths, HEAD_BYTES + 1, noProgress)),
    chunks: (advance) => joined(paths, CHUNK_BYTES, advance),
  };
}

async function* joined(
  paths: readonly string[],
  highWaterMark: number,
  advance: (bytes: number) => void,
): AsyncGenerator<Buffer> {
  for (const path of paths) {
    for await (const chunk of createReadStream(path, { highWaterMark })) {
      yield chunk;
      advance(chunk.length);
    }
  }
}

/** Only unpacking shows that the last volumes are missing. */
function blameVolume({ volumes }: ListedFile, error: unknown): never {
  if (!volumes?.next || !(error instanceof DamagedArchive)) throw error;
  throw new InputError(
    `${volumes.name} comes in several volumes, and ${volumes.next} is missing, or one before it is damaged. Put them all in one folder.`,
  );
}

function blamingVolume(file: ListedFile, source: Source): Source {
  if (!file.volumes?.next) return source;
  return {
    ...source,
    async *chunks(advance) {
      try {
        yield* source.chunks(advance);
      } catch (error) {
        blameVolume(file, error);
      }
    },
  };
}

async function unpacked(source: Source, chunks: Source['chunks']): Promise<Source> {
  const fileName = source.fileName.replace(/\.(gz|gzip|bz2|xz|zst|zstd)$/i, '');
  return { ...source, fileName, path: undefined, chunks, head: await headOf(chunks(noProgress)) };
}

/** Opens files, folders, archives and pipes as the plain files that they hold. */
export class SourceOpener {
  private readonly archives: Archive[] = [];
  private readonly spool: Spool;

  /** What comes through a pipe is kept beside the path `beside`, until `close`. */
  constructor(
    private readonly reporter: Reporter,
    beside: string = join(tmpdir(), 'input'),
  ) {
    this.spool = new Spool(beside);
  }

  async open(paths: readonly string[]): Promise<Source[]> {
    const sources: Source[][] = [];
    const onDiskPaths: string[] = [];
    const names = new Map<string, string>();
    for (const path of paths) {
      const copy = isStream(path) ? await this.spool.drain(path) : undefined;
      if (copy) names.set(copy, inputName(path));
      onDiskPaths.push(copy ?? path);
    }
    for (const file of await dataFiles(onDiskPaths, this.reporter)) {
      if (file.volumes && file.path !== file.volumes.paths[0]) continue;
      const onDisk: OnDisk = file.volumes ?? { paths: [file.path], kind: 'cut' };
      const held = await this.unwrap(await fileSource(file, names.get(file.path)), 0, onDisk).catch((error) =>
        blameVolume(file, error),
      );
      sources.push(held.map((source) => blamingVolume(file, source)));
    }
    return sources.flat();
  }

  async close(): Promise<void> {
    for (const archive of this.archives.splice(0)) await archive.close();
    this.spool.discard();
  }

  private async unwrap(source: Source, layers: number, onDisk?: OnDisk): Promise<Source[]> {
    const packing = packingOf(source.head.bytes);
    if (layers === 0 && isWebPage(source.head.bytes) && (source.named || DUMP_NAME.test(source.fileName))) {
      throw new InputError(
        `${source.name} is a web page, not data. A server may have sent a login or a check for robots in its place. Download it in a browser.`,
      );
    }
    if (!packing) return [source];
    const office = packing === 'zip' && (await this.officeFile(source));
    if (office) return [office];
    if (layers === MOST_LAYERS)
      throw new InputError(`${source.name} is packed over ${MOST_LAYERS} times, which is the limit. Unpack it first.`);
    const inner: Source[][] = [];
    for (const content of await this.contentsOf(source, packing, onDisk))
      inner.push(await this.unwrap(content, layers + 1));
    return inner.flat();
  }

  /** An office file is an archive only in form. It is read in any order, so one that is packed goes to the disk. */
  private async officeFile(source: Source): Promise<Source | undefined> {
    const isNamedSo = isNamedAsSpreadsheet(source);
    const path = source.path ?? (isNamedSo ? await this.spool.keep(source.chunks(noProgress)) : undefined);
    if (!path) return undefined;
    const entries = await zipEntries(source, path).catch((error) => {
      if (isNamedSo) throw damagedArchive(source.name, error);
    });
    const office = officeKindOf([...(entries?.keys() ?? [])]);
    return office && { ...source, path, office };
  }

  private async contentsOf(source: Source, packing: Packing, onDisk?: OnDisk): Promise<Source[]> {
    if (packing === 'gzip') return [await unpacked(source, (advance) => gunzip(source, advance))];
    if (packing === 'tar') return this.membersOf(source, await openTar(source, this.reporter));
    // A writer's parts are often packed one by one, and then put in an archive. 7-Zip reads only from the disk.
    if (packing === 'zstd') onDisk ??= { paths: [await this.spool.keep(source.chunks(noProgress))], kind: 'cut' };
    if (!onDisk) throw new InputError(`${source.name} is an archive inside another. Unpack the outer one first.`);
    if (packing === 'zip') return this.membersOf(source, await openZip(source, onDisk));
    if (packing === 'sevenZip') return this.membersOf(source, await openSevenZip(source, onDisk));
    return [await unpacked(source, (advance) => unpackStream(source, onDisk, packing, advance))];
  }

  private membersOf(source: Source, archive: Archive): Promise<Source[]> {
    this.archives.push(archive);
    return memberSources(source, archive.members, this.reporter);
  }
}
