import { closeSync, fsync, fsyncSync, mkdirSync, openSync, write, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import type { StoredFile } from './manifest.js';

export type Checksum = Pick<StoredFile, 'bytes' | 'crc32'>;

/** Below the most that one read or write of the operating system takes. */
export const IO_STEP_BYTES = 2 ** 30;

export function formatCrc(crc: number): string {
  return crc.toString(16).padStart(8, '0');
}

/** `crc32` continued over more bytes. zlib restarts the sum when it is given none. */
export function extendCrc(crc: number, bytes: Uint8Array): number {
  return bytes.length === 0 ? crc : crc32(bytes, crc);
}

export type Write = (data: Uint8Array | string) => void;

/** Smaller pieces are written sooner than they are handed to another thread. */
const BACKGROUND_BYTES = 2 ** 20;

async function writeAll(descriptor: number, chunk: Uint8Array, position: number): Promise<void> {
  for (let at = 0; at < chunk.length; )
    at += (await promisify(write)(descriptor, chunk, at, Math.min(IO_STEP_BYTES, chunk.length - at), position + at))
      .bytesWritten;
}

/**
 * Creates a file from what `fill` writes, and returns once it is on the disk. With `isUnchanging`, no piece changes
 * until then, so large ones are written in the background.
 */
export async function writeFile(
  path: string,
  fill: (write: Write) => void | Promise<void>,
  isUnchanging = false,
): Promise<Checksum> {
  mkdirSync(dirname(path), { recursive: true });
  const descriptor = openSync(path, 'w');
  const pending: Promise<void>[] = [];
  const failures: unknown[] = [];
  let bytes = 0;
  let crc = 0;
  try {
    await fill((data) => {
      const chunk = typeof data === 'string' ? Buffer.from(data) : data;
      // A small piece would wait for the file's lock behind a large one.
      if (isUnchanging && (chunk.length >= BACKGROUND_BYTES || pending.length > 0))
        pending.push(writeAll(descriptor, chunk, bytes).catch((error) => void failures.push(error)));
      else
        for (let at = 0; at < chunk.length; )
          at += writeSync(descriptor, chunk, at, Math.min(IO_STEP_BYTES, chunk.length - at), bytes + at);
      bytes += chunk.length;
      crc = extendCrc(crc, chunk);
    });
    if (pending.length === 0) fsyncSync(descriptor);
    else {
      await Promise.all(pending);
      if (failures.length > 0) throw failures[0];
      await promisify(fsync)(descriptor);
    }
  } finally {
    await Promise.all(pending);
    closeSync(descriptor);
  }
  return { bytes, crc32: formatCrc(crc) };
}

/** Makes the names in a folder durable. Windows has no such call. */
export function syncFolder(path: string): void {
  if (process.platform === 'win32') return;
  const descriptor = openSync(path, 'r');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export function toJsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
