import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';

/** Its length and its checksum. */
const HEADER_BYTES = 8;

/** Plain data as bytes that show whether they are whole. For work in progress only: the form may change between releases. */
export function encodeChunk(value: unknown): Buffer {
  const body = serialize(value);
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt32LE(body.length);
  header.writeUInt32LE(crc32(body), 4);
  return Buffer.concat([header, body]);
}

/** The chunk that starts at `start`, and its end; nothing if it is cut short or damaged. */
export function decodeChunk<T>(bytes: Buffer, start = 0): { value: T; end: number } | undefined {
  if (start + HEADER_BYTES >= bytes.length) return undefined;
  const end = start + HEADER_BYTES + bytes.readUInt32LE(start);
  const body = bytes.subarray(start + HEADER_BYTES, end);
  if (end > bytes.length || body.length === 0 || crc32(body) !== bytes.readUInt32LE(start + 4)) return undefined;
  try {
    return { value: deserialize(body), end };
  } catch {
    // Written by a later Node.
    return undefined;
  }
}
