import type { Input } from '../../format.js';
import type { ReadOptions } from '../../read-options.js';
import type { Dialect } from '../../text/delimited.js';
import type { SampleRow } from '../../text/string-rows.js';
import { filledWidth, isMarked, sampleRows, usualWidth } from '../../text/string-rows.js';
import { commentRule, sniffMarks } from './comments.js';
import { hasDicts, sniffDialect } from './dialect.js';
import type { Header, HeaderRule } from './header.js';
import { chosenRule, findHeader } from './header.js';

const SEPARATOR_NAMES = new Map([
  [',', 'commas'],
  [';', 'semicolons'],
  ['\t', 'tabs'],
  [' ', 'blanks'],
]);

/** Where a table lies among a file's rows. */
export interface RowLayout {
  readonly header?: Header;
  readonly columns: readonly string[];
  readonly firstLine: number;
  /** The rows of title and notes above the header. */
  readonly titleRows: number;
}

export interface Layout extends RowLayout {
  readonly dialect: Dialect;
  /** Whether a row may have more cells than the table has columns. */
  readonly isRagged: boolean;
  readonly marksRows: boolean;
  /** The file's start, for messages. */
  readonly rows: readonly SampleRow[];
}

/** Also for the rows of a sheet, which has no comments. */
export function layOutRows(
  rows: readonly SampleRow[],
  rule: HeaderRule,
  comments: readonly SampleRow[] = [],
  byBlanks = false,
): RowLayout {
  const header = findHeader(rows, comments, rule, byBlanks);
  const rest = rows.slice(comments.length);
  const below = header && !header.isComment ? rest.filter(({ line }) => line > header.line) : rest;
  const width = header
    ? filledWidth(header.names)
    : Math.max(2, usualWidth(below.some((row) => !isMarked(row)) ? below.filter((row) => !isMarked(row)) : below));
  return {
    header,
    columns: Array.from({ length: width }, (_, column) => header?.names[column] || String(column + 1)),
    // A heading may hold a line break.
    firstLine:
      header && !header.isComment
        ? header.line + header.names.join('').split('\n').length
        : (rest[0]?.line ?? (rows.at(-1)?.line ?? 0) + 1),
    titleRows: rest.filter(({ line }) => header && line < header.line).length,
  };
}

/** Decides how delimited text is laid out, from its start. */
export function sniffLayout({ source, sample }: Input, rule: HeaderRule, options: ReadOptions): Layout {
  const dialect = sniffDialect(sample, { ...options, fileName: source.fileName });
  const rows = sampleRows(sample, dialect);
  const byBlanks = dialect.separator === ' ';
  const chosen = chosenRule(rule, options.header);
  const marks = sniffMarks(rows);
  // A header such as `#id,name` stands above rows that may start with # themselves.
  const [next, ...below] = rows.slice(marks.leading.length);
  const startsWithHeader =
    next && isMarked(next) && chosen.isHeader([next.cells[0].slice(1), ...next.cells.slice(1)], below, []);
  const leading = startsWithHeader ? [...marks.leading, next] : marks.leading;
  const placed = layOutRows(rows, chosen, leading, byBlanks);
  const data = rows.filter(({ line }) => line >= placed.firstLine);
  const hasComments = leading.some(({ line, text }) => line !== placed.header?.line || /^[#%] /.test(text));
  const comments = commentRule(data, hasComments, !placed.header && (byBlanks || dialect.separator === '\t'));
  const isRagged = byBlanks && hasDicts(data);
  const columns = isRagged && !placed.header ? placed.columns.slice(0, 2) : placed.columns;
  return {
    ...placed,
    columns,
    dialect: { ...dialect, comments },
    isRagged,
    marksRows: marks.marksRows && !placed.header,
    rows,
  };
}

export function describeHeader({ header, firstLine }: RowLayout, unit = 'line'): string {
  if (header) return `header ${header.isComment ? 'in the comment ' : ''}on ${unit} ${header.line}`;
  return firstLine > 1 ? `no header, rows from ${unit} ${firstLine}` : 'no header';
}

export function describeLayout(layout: Layout): string {
  const { separator, escape: escaping } = layout.dialect;
  return [
    `separated by ${SEPARATOR_NAMES.get(separator) ?? `"${separator}"`}`,
    escaping === 'backslash' && 'with \\" for a quote',
    describeHeader(layout),
    layout.marksRows && '# as the mark of a row',
  ]
    .filter(Boolean)
    .join(', ');
}
