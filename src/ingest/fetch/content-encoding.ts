// Some servers pack what they send though they were asked not to. Others call a .gz file an encoding of its content.
import { createReadStream, createWriteStream } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { brotliDecompressSync, constants, createBrotliDecompress, createUnzip, unzipSync } from 'node:zlib';
import { packingOf } from '../sources/packing.js';
import { Refusal } from './http.js';

export type Encoding = 'gzip' | 'deflate' | 'br';

const MOST_DECODED_BYTES = 2 ** 27;

export function encodingOf(response: IncomingMessage): Encoding | undefined {
  const name = response.headers['content-encoding']?.toLowerCase().replace(/^x-/, '');
  if (name === 'gzip' || name === 'deflate' || name === 'br') return name;
  if (name !== 'zstd' && name !== 'compress') return undefined;
  response.destroy();
  throw new Refusal(`The server sends its files in the encoding ${name}, though it was asked for none`);
}

/** What the first bytes of a reply stand for. */
export function decodedStart(bytes: Buffer, encoding: Encoding | undefined): Buffer {
  if (!encoding) return bytes;
  const limit = { maxOutputLength: MOST_DECODED_BYTES };
  return encoding === 'br'
    ? brotliDecompressSync(bytes, { ...limit, finishFlush: constants.BROTLI_OPERATION_FLUSH })
    : unzipSync(bytes, { ...limit, finishFlush: constants.Z_SYNC_FLUSH });
}

/** The encoding to undo. A file that is gzip by its name keeps one layer of it. */
export function addedEncoding(name: string, start: Buffer, encoding: Encoding | undefined): Encoding | undefined {
  const isOwn = encoding === 'gzip' && /\.(t?gz|gzip)$/i.test(name) && packingOf(start) !== 'gzip';
  return isOwn ? undefined : encoding;
}

export function decodeFile(from: string, to: string, encoding: Encoding): Promise<void> {
  const decoder = encoding === 'br' ? createBrotliDecompress() : createUnzip();
  return pipeline(createReadStream(from), decoder, createWriteStream(to, { flush: true }));
}
