import { createReadStream } from 'node:fs';
import { basename, dirname } from 'node:path';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../../common/errors.js';
import type { Reporter } from '../../common/reporter.js';
import { type ListedFile, listFiles } from './list-files.js';
import { type Archive, memberSources } from './members.js';
import { openSevenZip, unpackStream } from './seven-zip.js';
import { CHUNK_BYTES, HEAD_BYTES, headOf, noProgress, type Source, unpacking } from './source.js';
import { openTar } from './tar.js';
import { openZip } from './zip.js';

const MOST_LAYERS = 4;
const SIGNATURES = {
  gzip: /^1f8b/,
  bzip2: /^425a683\d(314159|177245)/,
  xz: /^fd377a585a00/,
  zip: /^504b(0304|0506)/,
  sevenZip: /^377abcaf271c/,
  tar: /^.{514}7573746172(00|20)/,
};

type Packing = keyof typeof SIGNATURES;

function packingOf({ head }: Source): Packing | undefined {
  const start = head.bytes.toString('hex', 0, 264);
  return (Object.keys(SIGNATURES) as Packing[]).find((packing) => SIGNATURES[packing].test(start));
}

async function fileSource({ path, bytes, named }: ListedFile): Promise<Source> {
  return {
    name: path,
    fileName: basename(path),
    folder: dirname(path),
    named,
    bytes,
    path,
    head: await headOf(createReadStream(path, { end: HEAD_BYTES })),
    async *chunks(advance) {
      for await (const chunk of createReadStream(path, { highWaterMark: CHUNK_BYTES })) {
        yield chunk;
        advance(chunk.length);
      }
    },
  };
}

function gunzip(source: Source, advance: (bytes: number) => void): AsyncIterable<Buffer> {
  const input = Readable.from(source.chunks(advance), { highWaterMark: 2 });
  return unpacking(
    source.name,
    pipeline(input, createGunzip({ chunkSize: CHUNK_BYTES }), () => {}),
  );
}

async function unpacked(source: Source, chunks: Source['chunks']): Promise<Source> {
  const fileName = source.fileName.replace(/\.(gz|gzip|bz2|xz)$/i, '');
  return { ...source, fileName, path: undefined, chunks, head: await headOf(chunks(noProgress)) };
}

/** Opens files, folders and archives as the plain files that they hold. Nothing is unpacked to the disk. */
export class SourceOpener {
  private readonly archives: Archive[] = [];

  constructor(private readonly reporter: Reporter) {}

  async open(paths: readonly string[]): Promise<Source[]> {
    const sources: Source[][] = [];
    for (const file of listFiles(paths)) sources.push(await this.unwrap(await fileSource(file), 0));
    return sources.flat();
  }

  async close(): Promise<void> {
    for (const archive of this.archives.splice(0)) await archive.close();
  }

  private async unwrap(source: Source, layers: number): Promise<Source[]> {
    const packing = packingOf(source);
    if (!packing) return [source];
    if (layers === MOST_LAYERS)
      throw new InputError(`${source.name} is packed over ${MOST_LAYERS} times, which is the limit. Unpack it first.`);
    const inner: Source[][] = [];
    for (const content of await this.contentsOf(source, packing)) inner.push(await this.unwrap(content, layers + 1));
    return inner.flat();
  }

  private async contentsOf(source: Source, packing: Packing): Promise<Source[]> {
    const { path } = source;
    if (packing === 'gzip') return [await unpacked(source, (advance) => gunzip(source, advance))];
    if (packing === 'tar') return this.membersOf(source, await openTar(source, this.reporter));
    if (path === undefined)
      throw new InputError(`${source.name} is an archive inside another. Unpack the outer one first.`);
    if (packing === 'zip') return this.membersOf(source, await openZip(source, path));
    if (packing === 'sevenZip') return this.membersOf(source, await openSevenZip(source, path));
    return [await unpacked(source, (advance) => unpackStream(source, path, packing, advance))];
  }

  private membersOf(source: Source, archive: Archive): Source[] {
    this.archives.push(archive);
    return memberSources(source, archive.members);
  }
}
