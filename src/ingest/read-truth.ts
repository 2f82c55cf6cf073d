import { InputError } from '../common/errors.js';
import { memo } from '../common/memo.js';
import type { Reporter } from '../common/reporter.js';
import { silentReporter } from '../common/reporter.js';
import { counted } from '../common/units.js';
import type { Labels, Truth } from '../evaluate/truth.js';
import { injectedTruth } from '../evaluate/truth.js';
import { withSession } from '../query/session.js';
import { isArtifact } from '../store/artifacts/artifact.js';
import { inputOf } from './detect.js';
import type { Input } from './format.js';
import { Reading } from './reading.js';
import { SourceOpener } from './sources/open-sources.js';
import { columnKey, findColumn } from './tables/column-names.js';
import { loadTable, rowLoader } from './tables/load-tables.js';
import { openTable } from './tables/open-table.js';
import { sniffDialect } from './tables/sniff/dialect.js';
import type { InputTable } from './tables/table.js';
import type { SampleRow } from './text/string-rows.js';
import { filledWidth, isMarked, sampleRows } from './text/string-rows.js';

const YES = /^(1(\.0+)?|true|yes)$/i;
const MARK = /^([01](\.0+)?|true|false|yes|no)$/i;
const KEY_HEADING = /^(key|name|id)$/i;
const GROUP_HEADING = /^group(_key)?$/i;
const MARK_HEADING = /^(is|has)?(outlier|anomaly|anomalous|fraud|fraudulent|spam|label|class|target|truth|y)$/;

function isHeader(cells: readonly string[], below: readonly SampleRow[], above: readonly SampleRow[]): boolean {
  const headsMarks = (name: string, at: number): boolean =>
    at > 0 &&
    !MARK.test(name) &&
    below.length > 0 &&
    (MARK_HEADING.test(columnKey(name)) || below.every((row) => MARK.test(row.cells[at] ?? '')));
  const isBelowTitle = above.every((row) => filledWidth(row.cells) < filledWidth(cells));
  return (
    isBelowTitle && (KEY_HEADING.test(cells[Number(GROUP_HEADING.test(cells[0]))] ?? '') || cells.some(headsMarks))
  );
}

/** The column that says which rows are outliers, or -1 if all are. */
function markColumn(
  { file, columns, hasHeader }: InputTable,
  rows: readonly string[][],
  others: readonly number[],
): number {
  const named = findColumn(columns, 'outlier');
  if (named >= 0) return named;
  const free = [...columns.keys()].filter((column) => !others.includes(column));
  const holdsMarks = (column: number): boolean =>
    rows.some((row) => row[column] !== '') && rows.every((row) => row[column] === '' || MARK.test(row[column]));
  const headed = free.filter((column) => MARK_HEADING.test(columnKey(columns[column])));
  const marked = (headed.some(holdsMarks) ? headed : free).filter(holdsMarks);
  if (marked.length === 1 || (!hasHeader && marked[0] === 1)) return marked[0];
  if (marked.length === 0 && headed.every((column) => new Set(rows.map((row) => row[column])).size < 2)) return -1;
  const names = (marked.length > 0 ? marked : headed).map((column) => columns[column]).join(' or ');
  throw new InputError(
    `${file}: cannot tell from column ${names} which rows are outliers. Head one column of 0 and 1 "outlier", or list only the outliers' keys.`,
  );
}

/** A key a row. All rows are outliers, unless a column of 0 and 1 says which. */
async function tableTruth(input: Input, reading: Reading): Promise<Truth> {
  const table = await openTable(input, { isHeader, everyColumn: true }, reading);
  const { columns, hasHeader } = table;
  const isNumbered =
    hasHeader && columns.length > 1 && /^(1|Unnamed: 0)$/.test(columns[0]) && !MARK_HEADING.test(columnKey(columns[1]));
  const [named, cluster] = [findColumn(columns, 'key'), findColumn(columns, 'cluster')];
  const first = Number(isNumbered);
  const headed = hasHeader ? columns.findIndex((name) => GROUP_HEADING.test(name)) : -1;
  // With only marks beside it, a column of that name holds the keys of vertices that are groups.
  const isKeyItself =
    named < 0 && headed === first && (first + 1 === columns.length || MARK_HEADING.test(columnKey(columns[first + 1])));
  const group = isKeyItself ? -1 : headed;
  const key = Math.max(named, group === first ? first + 1 : first);
  const read = [...columns.keys()].filter((column) => column === key || !table.unreadableType?.(column));
  const rows: string[][] = [];
  const loader = rowLoader(
    read.map((column) => ({ column, as: column === key || column === group ? 'key' : 'text' })),
    (cells) => void rows.push(columns.map((_, column) => cells[read.indexOf(column)] ?? '')),
  );
  await loadTable({ table, loader }, reading);
  const marks = markColumn(table, rows, [0, key, cluster, group]);
  const namesNormal = marks >= 0 && rows.some((row) => row[marks] !== '' && !YES.test(row[marks]));
  const labelsOf = (some: readonly string[][]): Labels => ({
    outliers: new Set(some.filter((row) => marks < 0 || YES.test(row[marks])).map((row) => row[key])),
    labelled: namesNormal ? new Set(some.filter((row) => row[marks] !== '').map((row) => row[key])) : undefined,
  });
  const { outliers, labelled } = labelsOf(rows);
  const byGroup = new Map<string, string[][]>();
  if (group >= 0) for (const row of rows) memo(byGroup, row[group], () => []).push(row);
  const how =
    marks < 0 ? 'every row is an outlier' : `column ${columns[marks]} marks ${counted(outliers.size, 'outlier')}`;
  reading.reporter.note(`${table.file}: column ${columns[key]} holds the keys, and ${how}.`);
  return {
    outliers,
    labelled,
    groups: group < 0 ? undefined : new Map([...byGroup].map(([name, own]) => [name, labelsOf(own)])),
    clusters: cluster < 0 ? undefined : new Map(rows.map((row) => [row[key], row[cluster]])),
  };
}

/** A list of names holds blanks, which separate only where marks follow them. */
function separatorOfKeys({ sample }: Input): string | undefined {
  const dialect = sniffDialect(sample);
  const rows = sampleRows(sample, dialect).filter((row) => !isMarked(row));
  return dialect.separator === ' ' &&
    !rows.slice(rows.length > 1 ? 1 : 0).every(({ cells }) => /^\d+$/.test(cells[1]) || MARK.test(cells[1]))
    ? ','
    : undefined;
}

async function fileTruth(path: string, reporter: Reporter): Promise<Truth> {
  const opener = new SourceOpener(reporter);
  try {
    const sources = await opener.open([path]);
    if (sources.length !== 1)
      throw new InputError(
        `${path} holds ${counted(sources.length, 'file')}, and the truth must be one table. Name that file.`,
      );
    const input = inputOf(sources[0], undefined);
    const reading = new Reading(
      { separator: separatorOfKeys(input), threads: 1 },
      reporter,
      silentReporter.progress('', 0, ''),
    );
    return await tableTruth(input, reading).finally(() => reading.close());
  } catch (error) {
    // Only ingest has that option.
    if (error instanceof InputError)
      error.message = error.message.replace(/, or leave such records out with --skip-bad/, '');
    throw error;
  } finally {
    await opener.close();
  }
}

/** From a table, or from the network that `inject` wrote. */
export async function readTruth(path: string, reporter: Reporter): Promise<Truth> {
  if (!isArtifact(path)) return fileTruth(path, reporter);
  return withSession({ network: path }, async ({ network }) => injectedTruth(network, path));
}
