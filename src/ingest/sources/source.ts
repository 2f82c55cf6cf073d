import { errorMessage, explainSystemError, InputError } from '../../common/errors.js';

export type OfficeKind = 'workbook' | 'binary' | 'openDocument' | 'other';

/** One file of input, perhaps inside an archive. It can be read more than once. */
export interface Source {
  /** How messages refer to it. */
  readonly name: string;
  /** The last part of its path. */
  readonly fileName: string;
  /** Files with the same folder can form one data set. */
  readonly folder: string;
  /** Whether the user named this very file, so that it must not be passed over. */
  readonly named: boolean;
  /** Its weight in the progress of an ingest. */
  readonly bytes: number;
  /** Set where its content lies on the disk as it is. */
  readonly path?: string;
  /** The columns that stand in the names of its folders, as in `year=2024`. A missing value is empty. */
  readonly partition?: Readonly<Record<string, string>>;
  /** Set for a zip file that is an office file. It then has a `path`. */
  readonly office?: OfficeKind;
  readonly head: Head;
  chunks(advance: (bytes: number) => void): AsyncIterable<Buffer>;
}

export interface Head {
  readonly bytes: Buffer;
  readonly isWhole: boolean;
}

export const HEAD_BYTES = 2 ** 16;
export const CHUNK_BYTES = 2 ** 20;

export const noProgress = (): void => {};

/** The first bytes of a stream, which is then closed. */
export async function headOf(chunks: AsyncIterable<Buffer>, most: number = HEAD_BYTES): Promise<Head> {
  const pieces: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    pieces.push(chunk);
    length += chunk.length;
    if (length > most) break;
  }
  return { bytes: Buffer.concat(pieces, Math.min(length, most)), isWhole: length <= most };
}

export class DamagedArchive extends InputError {}

/** Such bytes may be a further part whose start is spoilt, so passing them over could lose records. */
export function bytesAfterEnd(name: string): InputError {
  return new InputError(
    `${name} has other bytes after the end of its packed data. Download it again, or unpack it first if they do not matter.`,
  );
}

export function damagedArchive(name: string, failure: unknown, afterBytes?: number): unknown {
  const error = explainSystemError(failure);
  if (error instanceof InputError) return error;
  const place = afterBytes ? ` after ${afterBytes} unpacked bytes` : '';
  return new DamagedArchive(
    `${name} is cut short or damaged${place} (${errorMessage(error)}). Download or pack it again.`,
  );
}

/** Passes a decompressor's chunks on, and words its failure for the user. */
export async function* unpacking(name: string, chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let bytes = 0;
  try {
    for await (const chunk of chunks) {
      bytes += chunk.length;
      yield chunk;
    }
  } catch (error) {
    throw damagedArchive(name, error, bytes);
  }
}
