import { InputError } from '../../../common/errors.js';
import { didYouMean } from '../../../common/near-matches.js';
import type { Format, Input } from '../../format.js';
import type { ReadOptions } from '../../read-options.js';
import type { Reading } from '../../reading.js';
import { columnsOf, readAnyTable } from '../../tables/any-table.js';
import type { TablePlan } from '../../tables/delimited-table.js';
import { EdgeRows } from '../../tables/edge-rows.js';
import { findColumn } from '../../tables/row-sink.js';
import type { SampleRow } from '../../text/delimited.js';

const POSITION = /^[1-9]\d*$/;
const ROLE_NAMES = /^(source|target|from|to|src|dst)$/i;

/** `column` or `column:type`. */
function endsOf({ edge = [] }: ReadOptions): { column: string; type: string }[] {
  return edge.map((end) => {
    const [, column = end, type = end] = /^(.+):([^:]+)$/.exec(end) ?? [];
    return { column: column.trim(), type };
  });
}

/** Where columns are given by position, a first row of words above rows of numbers is a header. */
function headsNumbers(cells: readonly string[], rows: readonly SampleRow[], positions: readonly number[]): boolean {
  const hasDigit = (cell = ''): boolean => /\d/.test(cell);
  const isWords = positions.every((at) => cells[at] && !hasDigit(cells[at]));
  const below = rows.slice(rows.findIndex((row) => row.cells[0] === cells[0]) + 1);
  return isWords && below.length > 0 && positions.some((at) => below.every((row) => hasDigit(row.cells[at])));
}

function planOf(reading: Reading): TablePlan {
  const { options, builder } = reading;
  const ends = endsOf(options);
  const wanted = [...ends.map(({ column }) => column), options.weight, options.time, options.labels];
  const positions = wanted.flatMap((name) => (name && POSITION.test(name) ? [Number(name) - 1] : []));
  const names = ends.map(({ column }) => column).filter((column) => !POSITION.test(column));
  return {
    isHeader: (cells, rows) =>
      names.length > 0 ? names.every((name) => findColumn(cells, name) >= 0) : headsNumbers(cells, rows, positions),
    open(shape, hasHeader, rows) {
      const locate = (name: string | undefined): number => {
        if (name === undefined) return -1;
        const position =
          POSITION.test(name) && Number(name) <= shape.columns.length
            ? Number(name) - 1
            : findColumn(shape.columns, name);
        if (position >= 0) return position;
        const first = rows.find(({ cells }) => cells.filter(Boolean).length >= shape.columns.length) ?? rows[0];
        const known = hasHeader || !first ? shape.columns : first.cells;
        if (findColumn(known, name) >= 0) return -1;
        throw new InputError(
          `${shape.file}${first && !hasHeader ? `, line ${first.line}` : ''}: there is no column "${name}".${didYouMean(name, known)} ` +
            `The columns are: ${known.join(', ')}. Without a header, give columns by number, as --edge 1:user,2:item.`,
        );
      };
      const [source, target, weight, time, labels] = wanted.map(locate);
      const [from, to] = [source, target].map((column, i) => ({ column, table: builder.vertices(ends[i].type) }));
      return new EdgeRows(shape, { ends: [from, to], weight, time, labels, relation: options.relation }, reading);
    },
  };
}

function isEdgeTable(input: Input, options: ReadOptions): boolean {
  const columns = columnsOf(input);
  const isLikely = ({ column }: { column: string }): boolean =>
    POSITION.test(column)
      ? !/^readme/i.test(input.source.fileName)
      : columns?.length === 0 || findColumn(columns ?? [], column) >= 0;
  return input.source.named || (columns !== undefined && endsOf(options).some(isLikely));
}

/** A user's table with an edge on each row: CSV, TSV, JSON lines or Parquet. */
export const edgeList: Format = {
  recognize: (inputs, options) => (options.edge ? inputs.filter((input) => isEdgeTable(input, options)) : []),

  async read(inputs, reading) {
    const [from, to] = endsOf(reading.options);
    if (ROLE_NAMES.test(from.type) && ROLE_NAMES.test(to.type)) {
      reading.reporter.warn(
        `${from.type} and ${to.type} become two types. If they are one, write --edge ${from.column}:node,${to.column}:node.`,
      );
    }
    for (const input of inputs) await readAnyTable(input, reading, planOf(reading));
  },
};
