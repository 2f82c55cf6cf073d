import type { Reading } from './reading.js';
import type { Source } from './sources/source.js';

/** A file with the whole lines of its start, decoded well enough to tell its format. */
export interface Input {
  readonly source: Source;
  readonly sample: string;
}

export interface Format {
  /** Those files of one folder that are of this format. */
  recognize(inputs: readonly Input[]): Input[];
  /** Reads all files of this format that one folder holds. */
  read(inputs: readonly Input[], reading: Reading): Promise<void>;
}
