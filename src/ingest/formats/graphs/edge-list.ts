import { InputError } from '../../../common/errors.js';
import { didYouMean } from '../../../common/near-matches.js';
import { counted } from '../../../common/units.js';
import type { Format, Input } from '../../format.js';
import type { EdgeLayout } from '../../network/load/edge-loader.js';
import { EdgeLoader } from '../../network/load/edge-loader.js';
import type { ReadOptions } from '../../read-options.js';
import type { Reading } from '../../reading.js';
import { columnKey, findColumn } from '../../tables/column-names.js';
import type { TableLoad } from '../../tables/load-tables.js';
import { loadTables } from '../../tables/load-tables.js';
import { columnsOf, openTable } from '../../tables/open-table.js';
import type { HeaderRule } from '../../tables/sniff/header.js';
import { looksLikeHeader } from '../../tables/sniff/header.js';
import type { InputTable } from '../../tables/table.js';
import { filledWidth, isMarked, usualWidth } from '../../text/string-rows.js';

const POSITION = /^[1-9]\d*$/;
const ROLE_NAMES = /^(source|target|from|to|src|dst)$/i;

/** `column` or `column:type`. */
function endsOf({ edge = [] }: ReadOptions): { column: string; type: string }[] {
  return edge.map((end) => {
    const [, column = end, type = end] = /^(.+):([^:]+)$/.exec(end) ?? [];
    return { column: column.trim(), type };
  });
}

function headerRule(options: ReadOptions): HeaderRule {
  const ends = endsOf(options);
  const wanted = [...ends.map(({ column }) => column), options.weight, options.time, options.labels];
  const positions = wanted.flatMap((name) => (name && POSITION.test(name) ? [Number(name) - 1] : []));
  const names = ends.map(({ column }) => column).filter((column) => !POSITION.test(column));
  if (names.length > 0) return { isHeader: (cells) => names.every((name) => findColumn(cells, name) >= 0) };
  return {
    // Only a title, which has another width than the table, may stand above a header that nobody named.
    isHeader: (cells, below, above) =>
      above.every((row) => filledWidth(row.cells) !== usualWidth(below)) &&
      (looksLikeHeader(cells, below, positions) ||
        ends.every(({ column, type }) => columnKey(cells[Number(column) - 1] ?? '') === columnKey(type))),
  };
}

function noSuchColumn({ file, columns, hasHeader, firstRows = [] }: InputTable, name: string): InputError {
  const comment = firstRows.find((row) => isMarked(row) && findColumn(row.text.split(/[#%\s,;|]+/), name) >= 0);
  if (comment && !hasHeader) {
    const words = comment.text.split(/[#%\s,;|]+/).filter(Boolean);
    return new InputError(
      `${file}, line ${comment.line}: this comment cannot be the header. It has ${counted(words.length, 'word')}, and the rows have ${counted(columns.length, 'cell')}. Give the columns by number, as --edge 1:user,2:item.`,
    );
  }
  const first = hasHeader
    ? undefined
    : (firstRows.find((row) => !isMarked(row) && filledWidth(row.cells) >= columns.length) ?? firstRows[0]);
  const known = first?.cells ?? columns;
  return new InputError(
    `${file}${first ? `, line ${first.line}` : ''}: there is no column "${name}".${didYouMean(name, known)} ` +
      `The columns are: ${known.join(', ')}. Without a header, give columns by number, as --edge 1:user,2:item.`,
  );
}

function layoutOf(table: InputTable, { options, builder }: Reading): EdgeLayout {
  const ends = endsOf(options);
  const wanted = [...ends.map(({ column }) => column), options.weight, options.time, options.labels];
  const positions = wanted.map((name) => {
    if (name === undefined) return -1;
    return POSITION.test(name) && Number(name) <= table.columns.length
      ? Number(name) - 1
      : findColumn(table.columns, name);
  });
  const missing = wanted.filter((name, at): name is string => name !== undefined && positions[at] < 0);
  // One misspelt name hides the header, and with it the names that are right.
  const isWritten = (name: string): boolean =>
    !table.hasHeader && (table.firstRows ?? []).some(({ cells }) => findColumn(cells, name) >= 0);
  if (missing.length > 0) throw noSuchColumn(table, missing.find((name) => !isWritten(name)) ?? missing[0]);
  const [source, target, weight, time, labels] = positions;
  const [from, to] = [source, target].map((column, i) => ({ column, table: builder.vertices(ends[i].type) }));
  return { ends: [from, to], weight, time, labels, relation: options.relation };
}

function isEdgeTable(input: Input, options: ReadOptions): boolean {
  const columns = columnsOf(input);
  const isLikely = ({ column }: { column: string }): boolean =>
    POSITION.test(column)
      ? !/^readme/i.test(input.source.fileName)
      : columns?.length === 0 || findColumn(columns ?? [], column) >= 0;
  return input.source.named || (columns !== undefined && endsOf(options).some(isLikely));
}

/** A user's table with an edge on each row, in any format of tables. */
export const edgeList: Format = {
  recognize: (inputs, options) => (options.edge ? inputs.filter((input) => isEdgeTable(input, options)) : []),

  async read(inputs, reading) {
    const [from, to] = endsOf(reading.options);
    if (ROLE_NAMES.test(from.type) && ROLE_NAMES.test(to.type)) {
      reading.reporter.warn(
        `${from.type} and ${to.type} become two types. If they are one, write --edge ${from.column}:node,${to.column}:node.`,
      );
    }
    const open = async (input: Input): Promise<TableLoad> => {
      const table = await openTable(input, headerRule(reading.options), reading);
      return { table, loader: new EdgeLoader(table, layoutOf(table, reading), reading) };
    };
    // Spark writes an empty part for a task without rows.
    const filled = inputs.filter(({ source }) => source.named || source.head.bytes.length > 0);
    await loadTables(filled, open, reading);
  },
};
