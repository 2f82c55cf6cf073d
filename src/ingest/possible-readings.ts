import { InputError } from '../common/errors.js';
import type { Input } from './format.js';
import { FORMAT_NAMES } from './format-names.js';
import { roleOf } from './formats/movielens/movielens-layouts.js';
import { refuseUnreadOffice } from './sources/office.js';
import { columnsOf } from './tables/open-table.js';
import { sniffDialect } from './tables/sniff/dialect.js';
import { looksLikeHeader } from './tables/sniff/header.js';
import { looksLikeJson } from './text/json-records.js';
import { excerpt } from './text/slice.js';
import { isMarked, sampleRows, usualWidth } from './text/string-rows.js';

const SEPARATOR_WORDS = new Map([
  [' ', 'space'],
  ['\t', 'tab'],
]);
const NUMBER = /^\d+(\.\d+)?$/;
const TIME = /^(\d{9,13}|\d{4}-\d\d-\d\d.*)$/;

type Possibility = readonly [what: string, how: string];

const NAMED_COLUMNS: Possibility = [
  'a table of edges',
  'name its two ends with --edge COLUMN,COLUMN, or have them inferred with --schema auto',
];

function possibleInText(input: Input): Possibility[] {
  const dialect = sniffDialect(input.sample, input.source);
  const rows = sampleRows(input.sample, dialect).filter((row) => !isMarked(row));
  const [first, ...below] = rows;
  const hasNumbers = rows.some(({ cells }) => cells.some((cell) => NUMBER.test(cell)));
  if (!first || (hasNumbers && !/\d/.test(first.text)) || looksLikeHeader(first.cells, below, [0, 1]))
    return [NAMED_COLUMNS];
  const width = usualWidth(rows);
  const holds = (column: number, pattern: RegExp): boolean =>
    rows.every(({ cells }) => pattern.test(cells[column] ?? ''));
  const time = [2, 3].find((column) => holds(column, TIME));
  const values = `${time !== 2 && holds(2, NUMBER) ? ' --weight 3' : ''}${time ? ` --time ${time + 1}` : ''}`;
  const { separator } = dialect;
  const candidates: (Possibility | false)[] = [
    !hasNumbers && ['a table with a header', NAMED_COLUMNS[1]],
    ['edges within one type', `--edge 1:node,2:node${values}`],
    ['edges between two types', `--edge 1:user,2:item${values}`],
    roleOf(input) === 'ratings' && ['ratings of MovieLens', '--as movielens'],
    holds(2, NUMBER) && time !== 3 && ['a stream of two users and seconds', '--as stream'],
    rows.some(({ cells }) => cells.length !== width) && [
      'adjacency lists',
      `--types node,node --separator ${SEPARATOR_WORDS.get(separator) ?? `'${separator}'`}`,
    ],
  ];
  return candidates.filter((candidate) => candidate !== false);
}

/** The readings that a file's shape allows, each with the flags that pick it. */
export function possibleReadings(input: Input): Possibility[] {
  const columns = columnsOf(input);
  if (!columns) return [];
  return columns.length === 0 || looksLikeJson(input.sample) ? [NAMED_COLUMNS] : possibleInText(input);
}

export function unknownFormat(input: Input): InputError {
  refuseUnreadOffice(input.source);
  const { source, sample } = input;
  if (sample.trim() === '')
    return new InputError(`${source.name} is empty. Check that it was downloaded or saved whole.`);
  const [firstLine] = sample.trimStart().split(/[\r\n]/);
  const line = sample.includes('\0')
    ? `It is not text${source.path ? '' : ', or its archive is cut short or damaged'}`
    : `Line 1 reads ${excerpt(firstLine.replaceAll('\t', ' '))}`;
  const readings = possibleReadings(input).map(([what, how]) => `  ${what}: ${how}\n`);
  const advice = readings.length > 0 ? `It could be\n${readings.join('')}Else name` : 'Name';
  return new InputError(
    `Cannot tell the format of ${source.name}. ${line}. ${advice} the format with --as: ${FORMAT_NAMES.join(', ')}.`,
  );
}
