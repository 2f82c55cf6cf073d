// Runs one 7-Zip command. The program sees the archive alone, in a file system of its own, so it can write nothing.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import SevenZip, { type SevenZipModuleFactory } from '7z-wasm';
import { affordableProgram } from './seven-zip-memory.js';

export interface SevenZipOrder {
  /** The last is the one to open. Each is its parts on the disk, end to end. */
  readonly files: readonly { readonly name: string; readonly parts: readonly string[] }[];
  readonly words: readonly string[];
  /** How many chunks the reader has taken. */
  readonly taken: Int32Array;
}

/** The last message is the complaint, which is empty if all went well. */
export type SevenZipMessage =
  { readonly chunk: Uint8Array; readonly bytesRead: number } | { readonly complaint: string };

/** The parts of Emscripten's file system that its types leave out. */
type Transfer = (stream: unknown, heap: Int8Array, offset: number, length: number, position: number) => number;
interface Streams {
  stream_ops: { read?: Transfer; write?: Transfer };
}

const CHUNK_BYTES = 2 ** 18;
const CHUNKS_AHEAD = 16;
const { files: archives, words, taken }: SevenZipOrder = workerData;

let chunk = new Uint8Array(CHUNK_BYTES);
let filled = 0;
let sent = 0;
let bytesRead = 0;

function send(): void {
  while (sent - Atomics.load(taken, 0) >= CHUNKS_AHEAD) Atomics.wait(taken, 0, sent - CHUNKS_AHEAD);
  parentPort?.postMessage({ chunk: chunk.subarray(0, filled), bytesRead } satisfies SevenZipMessage, [chunk.buffer]);
  [chunk, filled, bytesRead] = [new Uint8Array(CHUNK_BYTES), 0, 0];
  sent++;
}

const write: Transfer = (_stream, heap, offset, length) => {
  for (let done = 0; done < length; ) {
    const part = Math.min(length - done, CHUNK_BYTES - filled);
    chunk.set(new Uint8Array(heap.buffer, heap.byteOffset + offset + done, part), filled);
    done += part;
    filled += part;
    if (filled === CHUNK_BYTES) send();
  }
  return length;
};

const complaints: string[] = [];
const program = await (SevenZip as unknown as SevenZipModuleFactory)({
  ...affordableProgram(),
  print: () => {},
  printErr: (line) => complaints.push(line.trim()),
});
const files = program.FS as unknown as {
  getStream(descriptor: number): Streams;
  create(path: string): Streams & { usedBytes: number };
};

const output = files.getStream(1);
output.stream_ops = { ...output.stream_ops, write };

// One file is open at a time, since there may be more volumes than descriptors.
let open: { readonly path: string; readonly descriptor: number } | undefined;
function descriptorOf(path: string): number {
  if (open?.path === path) return open.descriptor;
  if (open) closeSync(open.descriptor);
  open = { path, descriptor: openSync(path, 'r') };
  return open.descriptor;
}

for (const { name, parts } of archives) {
  const sizes = parts.map((path) => statSync(path).size);
  const archive = files.create(name);
  archive.usedBytes = sizes.reduce((sum, size) => sum + size, 0);
  archive.stream_ops = {
    ...archive.stream_ops,
    read(_stream, heap, offset, length, position) {
      let read = 0;
      for (let i = 0, start = 0; i < parts.length && read < length; start += sizes[i++]) {
        const within = position + read - start;
        if (within >= 0 && within < sizes[i])
          read += readSync(descriptorOf(parts[i]), heap, offset + read, length - read, within);
      }
      bytesRead += read;
      return read;
    },
  };
}

let status: unknown;
try {
  // The password is a stand-in, so that an encrypted archive fails instead of asking. -bsp0 hides its progress.
  status = program.callMain([...words, '-bsp0', '-pnone', archives[archives.length - 1].name]);
} catch (thrown) {
  status = thrown;
}
if (filled > 0) send();
const causes = complaints.map((line) => line.replace(/^ERRORS?:|\/archive(\.z\w+)? ?:?/g, '').trim()).filter(Boolean);
parentPort?.postMessage({
  complaint:
    status === 0 ? '' : [...new Set(causes)].slice(0, 3).join('; ') || 'it does not open; it may need a password',
} satisfies SevenZipMessage);
