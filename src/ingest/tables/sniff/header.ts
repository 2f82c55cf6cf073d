import type { ReadOptions } from '../../read-options.js';
import type { SampleRow } from '../../text/string-rows.js';
import { commonest, filledWidth, isMarked, usualWidth } from '../../text/string-rows.js';
import { columnKey } from '../column-names.js';

/** How many rows of title and notes may stand above a header. */
const HEADER_SEARCH_ROWS = 30;

/** What a reader knows of its table's header. */
export interface HeaderRule {
  isHeader(names: readonly string[], below: readonly SampleRow[], above: readonly SampleRow[]): boolean;
}

export interface Header {
  readonly names: readonly string[];
  readonly line: number;
  readonly isComment: boolean;
}

/** The names in a comment, in each way that it can be cut, the likeliest first. */
function namesInComment({ cells, text }: SampleRow, data: readonly SampleRow[], byBlanks: boolean): string[][] {
  const [width] = commonest(data.map((row) => row.cells.length));
  const unmarked = /^[#%]+$/.test(cells[0]) ? cells.slice(1) : [cells[0].replace(/^[#%]+\s*/, ''), ...cells.slice(1)];
  const countsRows = data.every((row, at) => Number(row.cells[0]) === Number(data[0].cells[0]) + at);
  // Here "#" heads a column of row numbers.
  const asHeading = cells[0] === '#' && cells.length === width && (!byBlanks || countsRows) ? [cells] : [];
  const words = text
    .replace(/^[#%]+\s*(\w+:\s)?/, '')
    .split(/[\s,;|]+/)
    .filter(Boolean);
  const unlabelled = [unmarked[0]?.replace(/^\w+:\s+/, '') ?? '', ...unmarked.slice(1)];
  return [...asHeading, ...(byBlanks || unmarked.length < 2 ? [] : [unlabelled]), words];
}

function headerInComment(
  comment: SampleRow,
  data: readonly SampleRow[],
  rule: HeaderRule,
  byBlanks: boolean,
): Header | undefined {
  const widest = Math.max(...data.map(({ cells }) => cells.length));
  const readings = namesInComment(comment, data, byBlanks).filter((names) => rule.isHeader(names, data, []));
  const names = readings.find((names) => filledWidth(names) <= widest);
  return names && filledWidth(names) >= usualWidth(data) ? { names, line: comment.line, isComment: true } : undefined;
}

/** The first row that the rule takes, below any title. The last comments above the rows may hold it too. */
export function findHeader(
  rows: readonly SampleRow[],
  comments: readonly SampleRow[],
  rule: HeaderRule,
  byBlanks: boolean,
): Header | undefined {
  const rest = rows.slice(comments.length);
  const at = rest
    .slice(0, HEADER_SEARCH_ROWS)
    .findIndex(({ cells }, row) => rule.isHeader(cells, rest.slice(row + 1), rest.slice(0, row)));
  const plain = at < 0 ? undefined : { names: rest[at].cells, line: rest[at].line, isComment: false };
  if (plain && (at > 0 || !plain.names.some((name) => /\d/.test(name)))) return plain;
  const data = rest.filter((row) => !isMarked(row));
  const inComments = comments
    .slice(-HEADER_SEARCH_ROWS)
    .map((comment) => headerInComment(comment, data, rule, byBlanks));
  return inComments.findLast(Boolean) ?? plain;
}

/** `--header` overrules a reader's own rule. */
export function chosenRule(rule: HeaderRule, chosen: ReadOptions['header']): HeaderRule {
  if (chosen === undefined) return rule;
  return { isHeader: (names, below) => chosen === 'yes' && filledWidth(names) >= usualWidth(below) };
}

const USUAL_HEADING =
  /^(id|key|name|source|target|from|to|src|dst|weight|time|timestamp|date|amount|quantity|rating|labels?|(from|to|source|target)?(node|vertex|user|item|customer|product|order|account|author|paper|movie)(id|key|name)?[12]?)$/;

/** Whether a row is a header by its looks alone: words above a column that has digits throughout, or the usual headings. */
export function looksLikeHeader(
  names: readonly string[],
  below: readonly SampleRow[],
  positions: readonly number[],
): boolean {
  const hasDigit = (cell = ''): boolean => /\d/.test(cell);
  const data = below.filter((row) => !isMarked(row));
  const recurs = (at: number): boolean =>
    data.some(({ cells }) => cells.includes(names[at]) && cells.join() !== names.join());
  if (positions.every((at) => USUAL_HEADING.test(columnKey(names[at] ?? '')) && !recurs(at))) return true;
  const isWords = positions.every((at) => names[at] && !hasDigit(names[at]));
  return isWords && data.length > 0 && positions.some((at) => data.every(({ cells }) => hasDigit(cells[at])));
}
