import { pipeline, Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { errorMessage } from '../../common/errors.js';
import { lent } from './sequential-archive.js';
import { bytesAfterEnd, CHUNK_BYTES, noProgress, type Source, unpacking } from './source.js';

const LINE_FEED = 0x0a;
/** zlib's words where what follows a whole gzip stream is no further one. */
const NO_FURTHER_STREAM = /incorrect header check|unknown compression method/;

async function isWholeWithin(source: Source, bytes: number): Promise<boolean> {
  async function* start(left: number): AsyncGenerator<Buffer> {
    for await (const chunk of source.chunks(noProgress)) {
      yield chunk.subarray(0, Math.max(0, left));
      left -= chunk.length;
    }
  }
  return finished(pipeline(start(bytes), createGunzip(), () => {}).resume()).then(
    () => true,
    () => false,
  );
}

async function* inflate(source: Source, advance: (bytes: number) => void): AsyncGenerator<Buffer> {
  const seen = { bytes: 0, beforePadding: 0, lastByte: 0 };
  async function* watched(): AsyncGenerator<Buffer> {
    for await (const chunk of source.chunks(advance)) {
      const last = chunk.findLastIndex((byte) => byte !== 0);
      if (last >= 0) seen.beforePadding = seen.bytes + last + 1;
      seen.bytes += chunk.length;
      seen.lastByte = chunk.at(-1) ?? seen.lastByte;
      yield chunk;
    }
  }
  const [input, output] = [watched(), createGunzip({ chunkSize: CHUNK_BYTES })];
  try {
    yield* pipeline(Readable.from(lent(input), { highWaterMark: 2 }), output, () => {});
    // zlib stops without a word at a zero after a stream, whatever follows it.
    for await (const _unread of input);
    if (seen.beforePadding > output.bytesWritten) throw bytesAfterEnd(source.name);
  } catch (error) {
    const words = errorMessage(error);
    // One byte more, as a text transfer adds, looks to zlib like a further stream that was cut.
    const hasLineEnd = /unexpected end/.test(words) && seen.lastByte === LINE_FEED;
    if (NO_FURTHER_STREAM.test(words) || (hasLineEnd && (await isWholeWithin(source, seen.bytes - 1))))
      throw bytesAfterEnd(source.name);
    throw error;
  } finally {
    await input.return(undefined);
  }
}

export function gunzip(source: Source, advance: (bytes: number) => void): AsyncIterable<Buffer> {
  return unpacking(source.name, inflate(source, advance));
}
