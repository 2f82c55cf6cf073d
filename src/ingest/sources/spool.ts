// Input is read more than once, and Parquet from its end. So what can only be read once is copied to the disk first.
import { constants, createReadStream, createWriteStream, openSync, statSync } from 'node:fs';
import { Socket } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { isatty } from 'node:tty';
import { InputError } from '../../common/errors.js';
import { type Draft, openDraft } from '../../store/artifacts/draft.js';

export const STANDARD_INPUT = '-';

/** How messages and manifests refer to a path that the user gave. */
export function inputName(path: string): string {
  return path === STANDARD_INPUT ? 'standard input' : path;
}

export function isStream(path: string): boolean {
  if (path === STANDARD_INPUT) return true;
  const stats = statSync(path);
  return stats.isFIFO() || (path === '/dev/stdin' && !stats.isFile());
}

function openStream(path: string): AsyncIterable<Buffer> {
  if (path === STANDARD_INPUT || path === '/dev/stdin') {
    if (isatty(0))
      throw new InputError(
        'Standard input is a terminal. Pipe the data in, as in `cat orders.csv | oddpath ingest - ...`, or name a file.',
      );
    return process.stdin;
  }
  // A read that blocks on a silent pipe would outlast Ctrl-C. Only Linux can be relied on to poll a named pipe.
  if (process.platform !== 'linux') return createReadStream(path);
  return new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
}

/** Hidden files beside `place`. They go with `discard`, or when the process exits. */
export class Spool {
  private readonly drafts: Draft[] = [];
  private readonly drained = new Set<string>();

  constructor(private readonly place: string) {}

  /** The path of a file with these bytes. */
  async keep(chunks: AsyncIterable<Buffer>): Promise<string> {
    const draft = openDraft(this.place);
    this.drafts.push(draft);
    await pipeline(chunks, createWriteStream(draft.path, { fd: openSync(draft.path, 'wx', 0o600) }));
    return draft.path;
  }

  /** The path of a file with all that standard input or a pipe gives. */
  async drain(path: string): Promise<string> {
    const name = inputName(path);
    if (this.drained.has(path))
      throw new InputError(`${name} is named twice, and can be read only once. Save it to a file first.`);
    this.drained.add(path);
    const file = await this.keep(openStream(path));
    if (statSync(file).size === 0) throw new InputError(`${name} is empty. Check the command that writes to it.`);
    return file;
  }

  discard(): void {
    for (const draft of this.drafts.splice(0)) draft.discard();
  }
}
