import { createHash } from 'node:crypto';
import { createReadStream, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Reporter, withProgress } from '../../common/reporter.js';
import { type Artifact, fileSignature } from '../../store/artifacts/artifact.js';
import { publishFile } from '../../store/artifacts/publish.js';

export const DIGESTS_FILE = '.digests.json';
/** The coarsest step in which file systems keep times. A file this young could change again without a trace. */
const SETTLING_MS = 2000;

interface Known {
  readonly signature: string;
  readonly digest: string;
}

/** Remembers what files held, so that each is read once and then trusted while its size, times and inode hold. */
export class Digests {
  private readonly known: Map<string, Known>;
  private readonly pending = new Map<string, Promise<string>>();

  /** Without a folder, it remembers for this process alone. */
  constructor(
    private readonly folder: string | undefined,
    private readonly reporter: Reporter,
  ) {
    try {
      this.known = new Map(folder === undefined ? [] : JSON.parse(readFileSync(join(folder, DIGESTS_FILE), 'utf8')));
    } catch {
      this.known = new Map();
    }
  }

  /** The SHA-256 of a file. */
  ofFile(path: string): Promise<string> {
    const signature = fileSignature(statSync(path, { bigint: true }));
    const known = this.known.get(resolve(path));
    if (known?.signature === signature) return Promise.resolve(known.digest);
    const key = `${signature}:${resolve(path)}`;
    const hashing = this.pending.get(key) ?? this.hash(path, signature).finally(() => this.pending.delete(key));
    this.pending.set(key, hashing);
    return hashing;
  }

  /** Checks an artifact against its checksums, unless its files are untouched since that was last done. */
  verify(artifact: Artifact): void {
    const state = this.stateOf(artifact);
    if (this.known.get(resolve(artifact.path))?.signature !== state.signature) artifact.verify();
    this.known.set(resolve(artifact.path), state);
  }

  /** Takes an artifact that was just written as sound. */
  trust(artifact: Artifact): void {
    this.known.set(resolve(artifact.path), this.stateOf(artifact));
  }

  async save(): Promise<void> {
    if (this.folder === undefined) return;
    const present = [...this.known].filter(([path]) => statSync(path, { throwIfNoEntry: false }));
    await publishFile(join(this.folder, DIGESTS_FILE), (write) => write(JSON.stringify(present)));
  }

  private stateOf(artifact: Artifact): Known {
    return { signature: artifact.signature, digest: artifact.manifest.fingerprint };
  }

  private hash(path: string, signature: string): Promise<string> {
    const { size, ctimeMs } = statSync(path);
    const isSettled = Date.now() - ctimeMs > SETTLING_MS;
    return withProgress(this.reporter.progress(`Hashing ${path}`, size, 'bytes'), async (progress) => {
      const hash = createHash('sha256');
      for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 })) {
        hash.update(chunk);
        progress.advance(chunk.length);
      }
      const digest = hash.digest('hex');
      if (isSettled) this.known.set(resolve(path), { signature, digest });
      return digest;
    });
  }
}
