import { pipeline, Readable } from 'node:stream';
import { extract } from 'tar-stream';
import { type Reporter, withProgress } from '../../common/reporter.js';
import type { Archive } from './members.js';
import { lent, openSequential, type Passing } from './sequential-archive.js';
import { damagedArchive, noProgress, type Source, unpacking } from './source.js';

async function* pass(source: Source, advance: (bytes: number) => void): AsyncGenerator<Passing> {
  const entries = extract();
  let inputFailure: unknown;
  const input = Readable.from(source.chunks(advance), { highWaterMark: 2 }).on('error', (error) => {
    inputFailure = error;
  });
  pipeline(input, entries, () => {});
  try {
    for await (const entry of entries) {
      const chunks = unpacking(source.name, entry as AsyncIterable<Buffer>);
      if (entry.header.type === 'file') yield { path: entry.header.name, bytes: entry.header.size ?? 0, chunks };
      for await (const _unread of lent(chunks));
    }
  } catch (error) {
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
