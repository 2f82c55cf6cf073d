import { errorCode, errorMessage, InputError, RunError } from '../../../../common/errors.js';
import { formatBytes, formatCount } from '../../../../common/units.js';

/** Of one column, in one row group or batch. */
export const MOST_BYTES = 2 ** 30;
export const MOST_VALUES = 2 ** 27;

/** A file that may be sound, but is not read. The message has the cause and the remedy. */
export class Refusal extends Error {}

export function check(holds: unknown, fault: string): asserts holds {
  if (!holds) throw new Error(fault);
}

/** Comes before memory is taken on the file's word. */
export function checkSize(values: number, bytes = 0): void {
  check(values >= 0 && bytes >= 0, 'a size is negative');
  if (values <= MOST_VALUES && bytes <= MOST_BYTES) return;
  const limit = values > MOST_VALUES ? `${formatCount(MOST_VALUES)} values` : formatBytes(MOST_BYTES);
  throw new Refusal(
    `it unpacks to over ${limit}, which is the limit. Save the file with smaller row groups or batches.`,
  );
}

/** An error as plain data, which keeps its meaning between threads. */
export interface Failure {
  readonly message: string;
  /** Whether the machine failed, and not the file. */
  readonly isOutside: boolean;
}

export function failureOf(error: unknown): Failure {
  const message = errorMessage(error);
  const isOutside = /^E[A-Z]+$/.test(errorCode(error) ?? '') || /allocation failed|Memory\.grow/.test(message);
  if (isOutside || error instanceof Refusal || error instanceof InputError) return { message, isOutside };
  const cause = error instanceof TypeError || error instanceof RangeError ? '' : ` (${message})`;
  return { message: `the file is cut short or damaged${cause}. Copy or save it again.`, isOutside };
}

export function errorAt(place: string, { message, isOutside }: Failure): Error {
  return new (isOutside ? RunError : InputError)(`${place}: ${message}`);
}

/** Runs some decoding on this thread, and words its failure for the user. */
export function decodingAt<T>(place: string, decode: () => T): T {
  try {
    return decode();
  } catch (error) {
    throw errorAt(place, failureOf(error));
  }
}
