import type { Table } from '../common/table.js';

export interface Piece {
  readonly text: string;
  readonly records: number;
}

/** Generated data as the text of one file. */
export interface Generator {
  readonly records: number;
  readonly unit: string;
  pieces(): Iterable<Piece>;
  /** What was planted. It is complete once all pieces have been read. */
  truth(): { readonly table: Table; readonly outliers: number };
}
