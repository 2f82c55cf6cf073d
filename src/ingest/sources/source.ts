/** One file of input. */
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
  /** Its first bytes: `HEAD_BYTES` of them, or all. */
  head(): Promise<Buffer>;
  chunks(advance: (bytes: number) => void): AsyncIterable<Buffer>;
}

export const HEAD_BYTES = 2 ** 16;
export const CHUNK_BYTES = 2 ** 20;
