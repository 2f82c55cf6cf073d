import { createHash } from 'node:crypto';
import {
  createReadStream,
  createWriteStream,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorMessage, explainSystemError, RunError } from '../../common/errors.js';
import { type Reporter, withProgress } from '../../common/reporter.js';
import { headOf } from '../sources/source.js';
import { get, Refusal, shownUrl } from './http.js';
import { DIGEST, type RemoteFile } from './source-list.js';

const ALGORITHMS: Record<number, string> = { 32: 'md5', 40: 'sha1', 64: 'sha256' };
const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 30_000;

const sizeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.size ?? 0;
const textOf = (path: string): string => (existsSync(path) ? readFileSync(path, 'utf8') : '');

/** What tells one state of a remote file from another. */
function versionOf({ headers }: IncomingMessage): string {
  return (headers.etag?.startsWith('"') ? headers.etag : headers['last-modified']) ?? '';
}

async function expectedDigest({ checksum }: RemoteFile): Promise<string | undefined> {
  if (checksum === undefined) return undefined;
  const text =
    URL.canParse(checksum) && /^http/.test(checksum) ? (await headOf(await get(checksum))).bytes.toString() : checksum;
  const digest = DIGEST.exec(text)?.[0].toLowerCase();
  if (!digest) throw new Refusal(`${shownUrl(checksum)} holds no checksum`);
  return digest;
}

async function hasDigest(path: string, digest: string): Promise<boolean> {
  const hash = createHash(ALGORITHMS[digest.length]);
  await pipeline(createReadStream(path), hash);
  return hash.digest('hex') === digest;
}

/** One file's download. It grows in a hidden file, which a later attempt goes on with, and takes its place when it is whole. */
export class Download {
  private readonly part: string;
  private readonly versionFile: string;

  constructor(
    private readonly file: RemoteFile,
    private readonly place: string,
    private readonly reporter: Reporter,
  ) {
    this.part = join(dirname(place), `.${basename(place)}.part`);
    this.versionFile = join(dirname(place), `.${basename(place)}.version`);
  }

  async run(retries: number): Promise<'downloaded' | 'up to date'> {
    mkdirSync(dirname(this.place), { recursive: true });
    for (let failures = 0, most = sizeOf(this.part); ; failures++) {
      try {
        return await this.attempt();
      } catch (error) {
        if (error instanceof RunError || explainSystemError(error) !== error) throw error;
        if (sizeOf(this.part) > most) [failures, most] = [0, sizeOf(this.part)];
        const cause = `Could not download ${shownUrl(this.file.url)}: ${errorMessage(error) || 'no connection'}.`;
        if (failures >= retries) throw new RunError(`${cause} Run this again to go on from where it stopped.`);
        this.reporter.warn(`${cause} Trying again.`);
        await sleep(Math.min(LONGEST_PAUSE_MS, FIRST_PAUSE_MS * 2 ** failures));
      }
    }
  }

  private async attempt(): Promise<'downloaded' | 'up to date'> {
    const { file, place, part, versionFile } = this;
    const digest = await expectedDigest(file);
    if (digest && existsSync(place) && (await hasDigest(place, digest))) return 'up to date';
    const version = textOf(versionFile);
    // Without a version or a checksum, nothing would show that two halves are of different files.
    const held = version || digest ? sizeOf(part) : 0;
    const response = await get(
      file.url,
      held > 0 ? { range: `bytes=${held}-`, ...(version && { 'if-range': version }) } : {},
    );
    const isSame =
      version !== '' && version === versionOf(response) && Number(response.headers['content-length']) === sizeOf(place);
    if (isSame && !digest && !existsSync(part)) {
      response.destroy();
      return 'up to date';
    }
    await this.receive(response, held);
    if (digest && !(await hasDigest(part, digest))) {
      rmSync(part);
      const cause = `${shownUrl(file.url)} does not match its checksum`;
      throw held > 0 ? new Error(cause) : new Refusal(cause);
    }
    renameSync(part, place);
    return 'downloaded';
  }

  private async receive(response: IncomingMessage, held: number): Promise<void> {
    const { statusCode, headers } = response;
    const resumes = statusCode === 206 && headers['content-range']?.startsWith(`bytes ${held}-`);
    const isPage = statusCode === 200 && headers['content-type']?.startsWith('text/html');
    if (isPage || (!resumes && statusCode !== 200)) {
      response.destroy();
      if (isPage) throw new Refusal(`${shownUrl(this.file.url)} gives a web page, not the file`, 401);
      rmSync(this.part, { force: true });
      throw new Error('the server cannot go on from there');
    }
    if (!resumes) {
      writeFileSync(this.part, '');
      writeFileSync(this.versionFile, versionOf(response));
    }
    await withProgress(
      this.reporter.progress(this.file.name, Number(headers['content-length'] ?? Infinity), 'bytes'),
      (progress) => {
        response.on('data', (chunk) => progress.advance(chunk.length));
        return pipeline(response, createWriteStream(this.part, { flags: 'a', flush: true }));
      },
    );
  }
}
