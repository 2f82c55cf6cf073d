import { pipeline, Readable } from 'node:stream';
import { extract } from 'tar-stream';
import { type Reporter, withProgress } from '../../common/reporter.js';
import type { Archive } from './members.js';
import { TAR_BLOCK_BYTES as BLOCK_BYTES } from './packing.js';
import { lent, openSequential, type Passing } from './sequential-archive.js';
import { bytesAfterEnd, damagedArchive, noProgress, type Source, unpacking } from './source.js';

/** Whether the two empty blocks that end a tar stand at this place. */
async function endsAt(source: Source, place: number): Promise<boolean> {
  let [start, zeros] = [0, 0];
  for await (const chunk of source.chunks(noProgress)) {
    const part = chunk.subarray(Math.max(0, place - start), place + 2 * BLOCK_BYTES - start);
    if (part.some((byte) => byte !== 0)) return false;
    zeros += part.length;
    if (zeros === 2 * BLOCK_BYTES) return true;
    start += chunk.length;
  }
  return false;
}

async function* pass(source: Source, advance: (bytes: number) => void): AsyncGenerator<Passing> {
  // The option lets a tar from before POSIX in. The package's types lack it.
  const entries = extract({ allowUnknownFormat: true } as Parameters<typeof extract>[0]);
  let afterLastEntry = 0;
  let inputFailure: unknown;
  const input = Readable.from(source.chunks(advance), { highWaterMark: 2 }).on('error', (error) => {
    inputFailure = error;
  });
  pipeline(input, entries, () => {});
  try {
    for await (const entry of entries) {
      const { offset } = entry as unknown as { offset: number };
      afterLastEntry = offset + BLOCK_BYTES * (1 + Math.ceil((entry.header.size ?? 0) / BLOCK_BYTES));
      const chunks = unpacking(source.name, entry as AsyncIterable<Buffer>);
      if (entry.header.type === 'file') yield { path: entry.header.name, bytes: entry.header.size ?? 0, chunks };
      for await (const _unread of lent(chunks));
    }
  } catch (error) {
    if (!inputFailure && (await endsAt(source, afterLastEntry))) throw bytesAfterEnd(source.name);
    throw damagedArchive(source.name, inputFailure ?? error);
  } finally {
    input.destroy();
  }
}

export function openTar(source: Source, reporter: Reporter): Promise<Archive> {
  return withProgress(reporter.progress(`Listing ${source.fileName}`, source.bytes, 'bytes'), (progress) =>
    openSequential(source, (isListing) => pass(source, isListing ? (bytes) => progress.advance(bytes) : noProgress)),
  );
}
