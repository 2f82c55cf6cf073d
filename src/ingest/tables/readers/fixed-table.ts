import type { Input } from '../../format.js';
import type { Reading } from '../../reading.js';
import type { InputTable } from '../table.js';
import { openLaidOut } from './delimited-table.js';

/** Rows without a header or quoting, as a format prescribes them. */
export interface FixedRows {
  readonly separator: string;
  readonly columns: readonly string[];
  readonly firstLine?: number;
  /** Whether every line that starts with # or % is a comment. */
  readonly hasComments?: boolean;
}

/** Opens delimited text whose layout needs no sniffing. */
export function openFixed(input: Input, rows: FixedRows, reading: Reading): InputTable {
  const { separator, columns, firstLine = 1, hasComments } = rows;
  const dialect = { separator, escape: 'none', comments: hasComments ? 'marked' : 'none' } as const;
  const layout = { dialect, columns, firstLine, titleRows: 0, isRagged: false, marksRows: false, rows: [] };
  return openLaidOut(input, layout, reading);
}
