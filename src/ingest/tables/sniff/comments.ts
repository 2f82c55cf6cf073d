import type { Dialect } from '../../text/delimited.js';
import type { SampleRow } from '../../text/string-rows.js';
import { commonest, isMarked } from '../../text/string-rows.js';

const SPACED = /^[#%](\s|[#%]|$)/;
const NUMBER = /^-?\d/;
export const MATRIX_MARKET = /^\s*%+\s*MatrixMarket\b/i;
/** The numbers of rows, columns and entries, which stand below the comments of Matrix Market. */
export const MATRIX_SIZES = /^\s*(\d+)\s+(\d+)\s+(\d+)\s*$/;

export interface Marks {
  /** The lines at the top that are comments, or a header in one. */
  readonly leading: readonly SampleRow[];
  /** Whether a # starts every row, and is no part of its first cell. */
  readonly marksRows: boolean;
}

/** Whether rows such as `#kayak,nuno` at the top are data, like the rest. */
function areData(tight: readonly SampleRow[], below: readonly SampleRow[]): boolean {
  const plain = below.filter((row) => !isMarked(row));
  if (plain.length === 0) return true;
  if (plain.every(({ cells }) => NUMBER.test(cells[0]))) return false;
  const recurs = ({ cells }: SampleRow): boolean =>
    cells.some((cell, at) => at > 0 && cell !== '' && below.some((row) => row.cells[at] === cell));
  return tight.length > 1 || below.some((row) => isMarked(row) && !SPACED.test(row.text)) || tight.some(recurs);
}

/** Tells comments at a file's top from rows whose first cell starts with # or %, such as hashtags. */
export function sniffMarks(rows: readonly SampleRow[]): Marks {
  const firstPlain = rows.findIndex((row) => !isMarked(row));
  const [top, below] = firstPlain < 0 ? [rows, []] : [rows.slice(0, firstPlain), rows.slice(firstPlain)];
  if (MATRIX_MARKET.test(top[0]?.text ?? '') && MATRIX_SIZES.test(below[0]?.text ?? ''))
    return { leading: [...top, below[0]], marksRows: false };
  const [width] = commonest((below.length > 0 ? below : top).map(({ cells }) => cells.length));
  const remarks =
    top.findLastIndex(({ text, cells }) => SPACED.test(text) || cells.length < 2 || cells.length !== width) + 1;
  const tight = top.slice(remarks);
  if (tight.length === 0 || !areData(tight, below)) return { leading: top, marksRows: false };
  const marksRows = below.length === 0 && tight.every(({ cells }) => /^#\d+$/.test(cells[0]) && /^\d+$/.test(cells[1]));
  return { leading: top.slice(0, remarks), marksRows };
}

/** Which later lines are comments. The more a file shows that it has some, the more it is trusted. */
export function commentRule(data: readonly SampleRow[], hasComments: boolean, isBare: boolean): Dialect['comments'] {
  const plain = data.filter((row) => !isMarked(row));
  if (hasComments && plain.length > 0 && plain.every(({ cells }) => NUMBER.test(cells[0]))) return 'marked';
  return hasComments || isBare ? 'spaced' : 'lone';
}
