import { InputError } from '../../../common/errors.js';
import type { SourceText } from '../../../common/source-text.js';
import type { ReadOptions } from '../../read-options.js';
import type { Dialect } from '../../text/delimited.js';
import type { SampleRow } from '../../text/string-rows.js';
import { commonest, isMarked, parseRows, sampleRows } from '../../text/string-rows.js';

/** On a tie the earlier wins: a file with semicolons may have decimal commas on every line. */
const SEPARATORS = ['\t', ';', '|', ','];
/** Two names and a dict, as NetworkX writes an edge. */
const EDGE_WITH_DICT = /^[^\s,;|]+ [^\s,;|]+ \{.*\}\s*$/;
/** KONECT and Matrix Market mix tabs and spaces at will. */
const GRAPH_BANNER = /^%+ ?((a?sym|bip) \w+\s|MatrixMarket )/;

export interface DialectHints extends Pick<ReadOptions, 'separator' | 'escape'> {
  readonly fileName?: string;
}

interface Candidate {
  readonly dialect: Dialect;
  readonly rows: readonly SampleRow[];
  /** The commonest number of cells above one, and how many rows have it. */
  readonly width: number;
  readonly agreeing: number;
  readonly misquoted: number;
}

/** Tab-separated files often have no quoting: a quote there is text, unless every one at a cell's start is closed at its end. */
function tabsAreQuoted(sample: string): boolean {
  const text = sample.replace(/\r\n?/g, '\n');
  // The sample may end within a cell that spans lines.
  const bare = text.replace(/(?<=^|[\t\n])"(?:[^"]|"")*"(?=$|[\t\n])/g, '');
  return bare.length < text.length && !/(^|[\t\n])"/.test(bare.replace(/(?<=[\t\n])"(?:[^"\t]|"")*\n$/, ''));
}

function escapeOf(sample: string, separator: string): Dialect['escape'] {
  const faults = (way: Dialect['escape']): number => {
    let count = 0;
    parseRows(sample, { separator, escape: way }, { row: () => {}, malformed: () => count++ });
    return count;
  };
  const fallback = separator !== '\t' || tabsAreQuoted(sample) ? 'quote' : 'none';
  return sample.includes('\\"') && faults('backslash') < faults('quote') ? 'backslash' : fallback;
}

function candidateFor(sample: string, separator: string, { escape: chosen }: DialectHints): Candidate {
  const dialect = { separator, escape: chosen ?? escapeOf(sample, separator) };
  let misquoted = 0;
  const all = sampleRows(sample, dialect, () => misquoted++);
  const rows = all.every(isMarked) ? all : all.filter((row) => !isMarked(row));
  const [width, agreeing] = commonest(rows.map(({ cells }) => cells.length).filter((count) => count > 1));
  return { dialect, rows, width, agreeing, misquoted };
}

export function hasDicts(rows: readonly SampleRow[]): boolean {
  return rows.length > 0 && rows.every((row) => isMarked(row) || EDGE_WITH_DICT.test(row.text));
}

/** Names hold blanks far more often than blanks separate, so another sign wins unless it only ever stands within cells. */
function blanksWin(blanks: Candidate, other: Candidate, { fileName = '' }: DialectHints): boolean {
  const { rows, width, agreeing } = blanks;
  const { separator } = other.dialect;
  if (other.agreeing === 0) return agreeing > 0;
  // R's write.table puts blanks between quoted cells, which may hold any sign. The sample may end within one.
  const fitsAll = (one: Candidate): boolean => one.agreeing === one.rows.length && one.misquoted <= 1;
  const hasQuoted = rows.some(({ text }) => /^"| "/.test(text));
  if (hasDicts(rows) || (hasQuoted && fitsAll(blanks) && !fitsAll(other) && agreeing > other.agreeing)) return true;
  if (/\.csv$/i.test(fileName) || agreeing < Math.max(2, rows.length)) return false;
  if (separator === '\t')
    return other.agreeing < agreeing && other.width <= width && rows.every(({ text }) => !/ .*\t|\t.* /.test(text));
  const isWithinLast = rows.every(({ cells }) => !cells.slice(0, -1).some((cell) => cell.includes(separator)));
  return isWithinLast && (width >= 3 || 2 * other.agreeing < agreeing);
}

/** The separator that cuts most of the sample's rows into the same number of cells, two at least. */
export function sniffDialect(sample: string, hints: DialectHints = {}): Dialect {
  const declared = hints.separator ?? /^"?sep=(.)"?\r?$/im.exec(sample.slice(0, 10))?.[1];
  if (declared !== undefined) return candidateFor(sample, declared, hints).dialect;
  if (GRAPH_BANNER.test(sample) && !/^\d+,/m.test(sample)) return candidateFor(sample, ' ', hints).dialect;
  const [best] = SEPARATORS.filter((sign) => sign === ',' || sample.includes(sign))
    .map((sign) => candidateFor(sample, sign, hints))
    .sort((a, b) => b.agreeing - a.agreeing);
  const blanks = sample.includes(' ') ? candidateFor(sample, ' ', hints) : undefined;
  if (blanks && blanksWin(blanks, best, hints)) return blanks.dialect;
  return best.agreeing > 0 ? best.dialect : { separator: ',', escape: hints.escape ?? 'quote' };
}

/** All rows of a small table that a user wrote. */
export function allRows({ name, text }: SourceText, remedy: string): { cells: string[]; line: number }[] {
  const rows: { cells: string[]; line: number }[] = [];
  const malformed = (line: number, cause: string): never => {
    throw new InputError(`${name}, line ${line}: ${cause}. ${remedy}`);
  };
  parseRows(text, sniffDialect(text, { fileName: '.csv' }), {
    row: (cells, line) => rows.push({ cells, line }),
    malformed,
  });
  return rows.filter(({ cells }) => !/^(#|sep=)/.test(cells[0]));
}
