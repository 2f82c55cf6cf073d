import { on } from 'node:events';
import { realpathSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { Worker } from 'node:worker_threads';
import { errorCode, InputError } from '../../common/errors.js';
import { builtFile } from '../../common/package-files.js';
import { threadOptions } from '../../common/process/limits.js';
import type { Archive } from './members.js';
import { lent, openSequential, type Passing } from './sequential-archive.js';
import type { SevenZipMessage, SevenZipOrder } from './seven-zip-worker.js';
import { bytesAfterEnd, damagedArchive, noProgress, type Source, unpacking } from './source.js';
import type { Volumes } from './volumes.js';

/** The one file, or the volumes, that an archive lies in. */
export type OnDisk = Pick<Volumes, 'paths' | 'kind'>;

/** 7-Zip finds spanned volumes by their names, and sees cut ones as one file. */
function filesOf({ paths, kind }: OnDisk): SevenZipOrder['files'] {
  const real = paths.map((path) => realpathSync(path));
  if (kind === 'cut') return [{ name: '/archive', parts: real }];
  const ending = (i: number): string => (i === real.length - 1 ? 'ip' : String(i + 1).padStart(2, '0'));
  return real.map((path, i) => ({ name: `/archive.z${ending(i)}`, parts: [path] }));
}

/** What 7-Zip writes to its output for one command. It runs on another thread, a few chunks ahead of the reader. */
async function* sevenZip(
  source: Source,
  onDisk: OnDisk,
  words: readonly string[],
  advance: (bytes: number) => void,
): AsyncGenerator<Buffer> {
  const taken = new Int32Array(new SharedArrayBuffer(4));
  const order: SevenZipOrder = { files: filesOf(onDisk), words, taken };
  const script = builtFile('ingest/sources/seven-zip-worker.js');
  const worker = new Worker(script, { workerData: order, ...threadOptions() });
  try {
    for await (const [message] of on(worker, 'message') as AsyncIterable<[SevenZipMessage]>) {
      if ('complaint' in message) {
        if (/wrong password|encrypted/i.test(message.complaint))
          throw new InputError(`${source.name} needs a password. Unpack it first.`);
        if (/^[^;]*data after the end[^;]*$/.test(message.complaint)) throw bytesAfterEnd(source.name);
        if (message.complaint) throw new Error(message.complaint);
        return;
      }
      advance(message.bytesRead);
      yield Buffer.from(message.chunk.buffer, 0, message.chunk.length);
      Atomics.add(taken, 0, 1);
      Atomics.notify(taken, 0);
    }
  } catch (error) {
    if (errorCode(error) !== 'ERR_MODULE_NOT_FOUND') throw error;
    throw new InputError(
      `To read ${source.name}, oddpath needs the optional package 7z-wasm. Install it, or unpack the file first.`,
    );
  } finally {
    await worker.terminate();
  }
}

/** The content of a .bz2, .xz or .zst file. */
export function unpackStream(
  source: Source,
  onDisk: OnDisk,
  type: 'bzip2' | 'xz' | 'zstd',
  advance: (bytes: number) => void,
): AsyncIterable<Buffer> {
  return unpacking(source.name, sevenZip(source, onDisk, ['x', '-so', `-t${type}`], advance));
}

async function list(source: Source, onDisk: OnDisk): Promise<{ path: string; bytes: number }[]> {
  const listing = await buffer(unpacking(source.name, sevenZip(source, onDisk, ['l', '-slt', '-ba'], noProgress)));
  return listing
    .toString()
    .split('\n\n')
    .filter((entry) => /^Path = /m.test(entry) && !/^(Folder = \+|Attributes = \w*D)/m.test(entry))
    .map((entry) => ({
      path: /^Path = (.*)/m.exec(entry)?.[1] ?? '',
      bytes: Number(/^Size = (\d+)/m.exec(entry)?.[1] ?? 0),
    }));
}

export async function openSevenZip(source: Source, onDisk: OnDisk): Promise<Archive> {
  const entries = await list(source, onDisk);

  // All members come as one stream, which their sizes cut.
  async function* pass(): AsyncGenerator<Passing> {
    const stream = unpacking(source.name, sevenZip(source, onDisk, ['x', '-so'], noProgress));
    let held: Buffer = Buffer.alloc(0);
    async function* take(bytes: number): AsyncGenerator<Buffer> {
      for (let left = bytes; left > 0; ) {
        if (held.length === 0) held = (await stream.next()).value;
        if (!held) throw new Error('a file is shorter than its listing says');
        const piece = held.subarray(0, left);
        held = held.subarray(piece.length);
        left -= piece.length;
        yield piece;
      }
    }
    try {
      for (const { path, bytes } of entries) {
        const chunks = unpacking(source.name, take(bytes));
        yield { path, bytes, chunks };
        for await (const _unread of lent(chunks));
      }
      if (held.length > 0 || !(await stream.next()).done)
        throw damagedArchive(source.name, 'it holds more than its listing says');
    } finally {
      await stream.return(undefined);
    }
  }
  return openSequential(source, pass, entries.length);
}
