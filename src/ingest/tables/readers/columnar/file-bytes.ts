import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { InputError } from '../../../../common/errors.js';
import { formatBytes } from '../../../../common/units.js';
import type { Source } from '../../../sources/source.js';
import { noProgress } from '../../../sources/source.js';
import { check } from './faults.js';

const MOST_HELD_BYTES = 2 ** 31;

/** A file that any thread can read anywhere: by its path, or in shared memory. */
export interface FileBytes {
  readonly size: number;
  readonly content: string | SharedArrayBuffer;
}

/** The bytes must not be changed. */
export type Read = (start: number, length: number) => Buffer;

export async function fileBytesOf(source: Source): Promise<FileBytes> {
  if (source.path) return { size: statSync(source.path).size, content: source.path };
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of source.chunks(noProgress)) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MOST_HELD_BYTES)
      throw new InputError(
        `${source.name} unpacks to over ${formatBytes(MOST_HELD_BYTES)}, which is the limit for a packed file of its format. Unpack it first.`,
      );
  }
  const content = new SharedArrayBuffer(size);
  chunks.reduce((at, chunk) => at + chunk.copy(new Uint8Array(content), at), 0);
  return { size, content };
}

export function withFile<T>({ size, content }: FileBytes, work: (read: Read) => T): T {
  const descriptor = typeof content === 'string' ? openSync(content, 'r') : -1;
  try {
    return work((start, length) => {
      check(start >= 0 && length >= 0 && start + length <= size, 'a part of it lies past its end');
      if (typeof content !== 'string') return Buffer.from(content, start, length);
      const bytes = Buffer.allocUnsafeSlow(length);
      check(readSync(descriptor, bytes, 0, length, start) === length, 'it ends early');
      return bytes;
    });
  } finally {
    if (descriptor >= 0) closeSync(descriptor);
  }
}

/** Like `subarray`, but all of it must be there. */
export function partOf(bytes: Uint8Array, start: number, length: number): Uint8Array {
  check(start >= 0 && length >= 0 && start + length <= bytes.length, 'some values are missing');
  return bytes.subarray(start, start + length);
}
