import { formatBytes } from '../../common/units.js';

/** Takes a file's UTF-8 in chunks that may end anywhere. */
export interface Parser {
  /** The line being read, from 1. */
  readonly line: number;
  write(chunk: Buffer): void;
  end(): void;
}

/** A fault after which a file cannot be read on. Whoever feeds the parser adds the file and the line. */
export class UnreadableError extends Error {}

export const MOST_RECORD_BYTES = 16 * 2 ** 20;

export function tooLong(what: string): string {
  return `${what} is longer than the limit of ${formatBytes(MOST_RECORD_BYTES)}. Check that the file is of this format.`;
}

export function assertRecordSize(bytes: number, what: string): void {
  if (bytes > MOST_RECORD_BYTES) throw new UnreadableError(tooLong(what));
}

export const MOST_NESTING = 100;
export const TOO_DEEP = `This is nested deeper than the limit of ${MOST_NESTING} levels. Check that the file is of this format.`;

export function assertNesting(depth: number): void {
  if (depth > MOST_NESTING) throw new UnreadableError(TOO_DEEP);
}
