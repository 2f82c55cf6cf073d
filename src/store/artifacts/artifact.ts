import { type BigIntStats, closeSync, existsSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode, InputError } from '../../common/errors.js';
import { formatCount } from '../../common/units.js';
import { type Checksum, extendCrc, formatCrc, IO_STEP_BYTES } from './file-writer.js';
import {
  type ArtifactKind,
  damaged,
  MANIFEST_FILE,
  type Manifest,
  parseManifest,
  type StoredFile,
} from './manifest.js';
import { asidePath } from './publish.js';

const CHECK_STEP_BYTES = 2 ** 18;
const MADE_BY: Partial<Record<ArtifactKind, string>> = {
  network: 'oddpath ingest',
  index: 'oddpath index',
  partition: 'oddpath partition',
};

/** The folder that holds the artifact of `path` at this instant, and its manifest's text. */
function locate(path: string): { folder: string; text: string } | undefined {
  // The place comes twice, since a writer may finish its renames between the first two looks.
  for (const folder of [path, asidePath(path), path]) {
    try {
      return { folder, text: readFileSync(join(folder, MANIFEST_FILE), 'utf8') };
    } catch (error) {
      if (errorCode(error) !== 'ENOENT' && errorCode(error) !== 'ENOTDIR') throw error;
    }
  }
  return undefined;
}

export function isArtifact(path: string): boolean {
  return locate(path) !== undefined;
}

export function fileSignature({ size, mtimeNs, ctimeNs, ino }: BigIntStats): string {
  return [size, mtimeNs, ctimeNs, ino].join(':');
}

export function checksumOf(descriptor: number): Checksum {
  const buffer = Buffer.allocUnsafe(CHECK_STEP_BYTES);
  for (let bytes = 0, crc = 0; ; ) {
    const read = readSync(descriptor, buffer, 0, buffer.length, bytes);
    if (read === 0) return { bytes, crc32: formatCrc(crc) };
    bytes += read;
    crc = extendCrc(crc, buffer.subarray(0, read));
  }
}

/** A published artifact. Its files are held open, so it stays whole for its reader even if it is replaced meanwhile. */
export class Artifact {
  private readonly descriptors = new Map<string, number>();

  private constructor(
    readonly path: string,
    readonly manifest: Manifest,
  ) {}

  /** Checks the manifest and the size of every file. A file's checksum is checked when it is read. */
  static open(path: string, kind?: ArtifactKind): Artifact {
    const found = locate(path);
    if (!found) {
      const cause = existsSync(path) ? `it has no ${MANIFEST_FILE}` : 'there is no such folder';
      const remedy = kind && MADE_BY[kind] ? `, or make one with \`${MADE_BY[kind]}\`` : '';
      throw new InputError(`${path} is not an oddpath ${kind ?? 'artifact'}: ${cause}. Check the path${remedy}.`);
    }
    const artifact = new Artifact(path, parseManifest(found.text, join(path, MANIFEST_FILE)));
    if (kind && artifact.manifest.artifact !== `oddpath ${kind}`) {
      throw new InputError(`${path} is an ${artifact.manifest.artifact}, where an oddpath ${kind} is needed.`);
    }
    let failure: unknown;
    try {
      for (const file of artifact.manifest.files) artifact.hold(found.folder, file);
    } catch (error) {
      failure = error;
    }
    const replaced = locate(path)?.text !== found.text;
    if (!replaced && !failure) return artifact;
    artifact.close();
    if (replaced || (found.folder !== path && existsSync(path))) return Artifact.open(path, kind);
    throw failure;
  }

  get bytes(): number {
    return this.manifest.files.reduce((total, file) => total + file.bytes, 0);
  }

  /** Changes whenever the manifest is replaced or a file is touched. */
  get signature(): string {
    const files = [...this.descriptors.values()].map((descriptor) =>
      fileSignature(fstatSync(descriptor, { bigint: true })),
    );
    return [this.manifest.fingerprint, ...files].join(' ');
  }

  /** Fills `target` from a place in a file, which the caller has checked. */
  readInto<T extends Uint8Array>(path: string, target: T, position: number): T {
    const descriptor = this.descriptor(this.file(path));
    for (let at = 0, read = -1; at < target.length && read !== 0; at += read) {
      read = readSync(descriptor, target, at, Math.min(IO_STEP_BYTES, target.length - at), position + at);
    }
    return target;
  }

  /** Compares a file with its checksum, and returns its size. */
  check(path: string): number {
    const file = this.file(path);
    this.compare(file, checksumOf(this.descriptor(file)).crc32);
    return file.bytes;
  }

  verify(): void {
    for (const { path } of this.manifest.files) this.check(path);
  }

  close(): void {
    for (const descriptor of this.descriptors.values()) closeSync(descriptor);
    this.descriptors.clear();
  }

  private file(path: string): StoredFile {
    return this.manifest.files.find((stored) => stored.path === path) as StoredFile;
  }

  private descriptor(file: StoredFile): number {
    const descriptor = this.descriptors.get(file.path);
    if (descriptor === undefined) throw new InputError(`${this.path} has been closed. Open it again.`);
    return descriptor;
  }

  private hold(folder: string, file: StoredFile): void {
    const shown = join(this.path, file.path);
    try {
      this.descriptors.set(file.path, openSync(join(folder, file.path), 'r'));
    } catch (error) {
      throw errorCode(error) === 'ENOENT' ? damaged(shown, 'the file is missing') : error;
    }
    const { size } = fstatSync(this.descriptor(file));
    if (size !== file.bytes) {
      throw damaged(shown, `it has ${formatCount(size)} bytes, where the manifest says ${formatCount(file.bytes)}`);
    }
  }

  private compare(file: StoredFile, crc32: string): void {
    if (crc32 !== file.crc32) throw damaged(join(this.path, file.path), 'its checksum differs from the manifest');
  }
}

/** Opens an artifact for the length of one call. */
export function readArtifact<T>(path: string, kind: ArtifactKind | undefined, read: (artifact: Artifact) => T): T {
  const artifact = Artifact.open(path, kind);
  try {
    return read(artifact);
  } finally {
    artifact.close();
  }
}
