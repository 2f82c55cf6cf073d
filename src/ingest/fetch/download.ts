import { createReadStream, existsSync, mkdirSync, renameSync, rmSync, statSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorMessage, explainSystemError, InputError, RunError } from '../../common/errors.js';
import type { Reporter } from '../../common/reporter.js';
import { counted, formatSeconds } from '../../common/units.js';
import { headOf } from '../sources/source.js';
import { isWebPage } from '../sources/web-page.js';
import { digestOf, expectedDigest, hasDigest } from './checksum.js';
import { decodeFile } from './content-encoding.js';
import { readNotes, writeNotes } from './download-notes.js';
import { Busy, Refusal, shownUrl } from './http.js';
import { PartFile, spanOf, versionOf } from './part-file.js';
import type { RemoteFile } from './source-list.js';

const FIRST_PAUSE_SECONDS = 0.5;
const LONGEST_PAUSE_SECONDS = 30;
const LONGEST_ASKED_PAUSE_SECONDS = 900;

export type Outcome = 'downloaded' | 'up to date' | 'put there by hand';

/** One file's download. It grows in a hidden file, which a later attempt goes on with, and takes its place when it is whole. */
export class Download {
  private readonly part: PartFile;
  private readonly notesFile: string;
  /** Kept between attempts, so that a large file is not read for each. */
  private digest: { readonly expected: string | undefined } | undefined;
  private isDisproved = false;

  constructor(
    private readonly file: RemoteFile,
    private readonly place: string,
    private readonly reporter: Reporter,
  ) {
    const hidden = (ending: string): string => join(dirname(place), `.${basename(place)}.${ending}`);
    this.notesFile = hidden('version');
    this.part = new PartFile(hidden('part'), this.notesFile, file, reporter);
  }

  async run(retries: number): Promise<Outcome> {
    const { file, place, part, reporter } = this;
    mkdirSync(dirname(place), { recursive: true });
    const isByHand = await this.isByHand();
    if (isByHand && file.checksum === undefined && !readNotes(this.notesFile).placed) {
      reporter.note(`${place} is kept, unchecked. Remove it to have it downloaded.`);
      return 'put there by hand';
    }
    for (let failures = 0, most = part.bytes; ; failures++) {
      try {
        return await this.attempt();
      } catch (error) {
        if (error instanceof InputError || explainSystemError(error) !== error) throw error;
        const words = errorMessage(error) || 'no connection';
        if (isByHand && !this.isDisproved) {
          reporter.warn(`${place} is kept, though it could not be checked: ${words}.`);
          return 'put there by hand';
        }
        if (error instanceof RunError) throw error;
        if (part.bytes > most) [failures, most] = [0, part.bytes];
        const cause = `Could not download ${shownUrl(file.url)}: ${words}.`;
        const asked = error instanceof Busy ? error.seconds : 0;
        if (asked > LONGEST_ASKED_PAUSE_SECONDS || (asked > 0 && failures >= retries))
          throw new RunError(
            `${cause} It asks for a pause of ${counted(Math.ceil(asked / 60), 'minute')}. Run this again after that.`,
          );
        if (failures >= retries) throw new RunError(`${cause} Run this again to go on from where it stopped.`);
        const pause = Math.max(asked, Math.min(LONGEST_PAUSE_SECONDS, FIRST_PAUSE_SECONDS * 2 ** failures));
        reporter.warn(`${cause} Trying again in ${formatSeconds(pause)}.`);
        await sleep(1000 * pause);
      }
    }
  }

  /** Whether a file is in place that no download left so. An empty one, or a saved web page, does not count. */
  private async isByHand(): Promise<boolean> {
    const stats = statSync(this.place, { throwIfNoEntry: false });
    const { placed } = readNotes(this.notesFile);
    if (!stats?.size || (stats.size === placed?.bytes && stats.mtimeMs === placed.changed)) return false;
    return !isWebPage((await headOf(createReadStream(this.place))).bytes);
  }

  private async attempt(): Promise<Outcome> {
    const { file, place, part } = this;
    if (!this.digest) {
      const expected = await expectedDigest(file);
      this.digest = { expected };
      if (expected && existsSync(place)) {
        if (await hasDigest(place, expected)) return 'up to date';
        this.isDisproved = true;
        this.reporter.note(`${place} does not match the published checksum, so it is downloaded.`);
      }
    }
    const { expected } = this.digest;
    // Without a version or a checksum, nothing would show that two halves are of different files.
    if (!expected && !readNotes(this.notesFile).part?.version) part.remove();
    const resumes = part.bytes > 0;
    const response = await part.request();
    if (!expected && !resumes && this.isInPlace(response)) {
      response.destroy();
      return 'up to date';
    }
    await part.fill(response);
    const whole = await this.decoded();
    if (expected && !(await hasDigest(whole, expected))) {
      rmSync(whole);
      this.digest = undefined;
      const cause = `${shownUrl(file.url)} does not match its checksum`;
      throw resumes ? new Error(cause) : new Refusal(cause);
    }
    return this.publish(whole);
  }

  private isInPlace(response: IncomingMessage): boolean {
    const { placed } = readNotes(this.notesFile);
    if (!placed?.version || placed.version !== versionOf(response) || !existsSync(this.place)) return false;
    const sent = response.headers['content-encoding'] ? undefined : spanOf(response).total;
    const lengths = [placed.bytes, sent].filter((length) => length !== undefined);
    return lengths.length > 0 && lengths.every((length) => length === statSync(this.place).size);
  }

  /** The path of the file as its publisher made it. */
  private async decoded(): Promise<string> {
    const { part } = this;
    const undo = readNotes(this.notesFile).part?.undo;
    if (!undo) return part.path;
    const path = `${part.path}.decoded`;
    try {
      await decodeFile(part.path, path, undo);
      return path;
    } catch (error) {
      rmSync(path, { force: true });
      throw error;
    } finally {
      part.remove();
    }
  }

  /** An equal file is left as it is, for servers that give no version. */
  private async publish(whole: string): Promise<Outcome> {
    const { place, notesFile } = this;
    const isSame =
      statSync(place, { throwIfNoEntry: false })?.size === statSync(whole).size &&
      (await digestOf(place, 'sha256')) === (await digestOf(whole, 'sha256'));
    // If this process dies next, the file must count neither as one put there by hand nor as up to date.
    writeNotes(notesFile, { ...readNotes(notesFile), placed: { version: '' } });
    if (isSame) rmSync(whole);
    else renameSync(whole, place);
    const { size, mtimeMs } = statSync(place);
    writeNotes(notesFile, {
      placed: { version: readNotes(notesFile).part?.version ?? '', bytes: size, changed: mtimeMs },
    });
    return isSame ? 'up to date' : 'downloaded';
  }
}
