import { didYouMean } from '../../common/near-matches.js';
import { counted } from '../../common/units.js';
import type { EndMapping, TableMapping } from '../network/load/mapping.js';
import type { RowVertices } from '../network/load/row-vertices.js';
import type { NetworkBuilder } from '../network/network-builder.js';
import { placeIn } from '../tables/cells.js';
import { columnKey, findColumn } from '../tables/column-names.js';
import type { TableRequest } from '../tables/open-table.js';
import type { HeaderRule } from '../tables/sniff/header.js';
import { chosenRule, looksLikeHeader } from '../tables/sniff/header.js';
import type { InputTable } from '../tables/table.js';
import { filledWidth, isMarked, usualWidth } from '../text/string-rows.js';
import type { EndSchema, Name, NetworkSchema, TableSchema } from './schema.js';
import { faultAt, namedColumns } from './schema.js';

const POSITION = /^[1-9]\d*$/;
const WORDS = /[#%\s,;|]+/;

export function isPosition({ text }: Name): boolean {
  return POSITION.test(text);
}

/** The header is the row that has the names of the keys. Where all are positions, it must look like one. */
export function headerRuleOf(table: TableSchema): TableRequest {
  const ends = table.edges.flatMap((edge) => edge.ends).filter(({ columns }) => columns.length > 0);
  const all = namedColumns(table);
  const names = (table.vertex ? all : ends.flatMap(({ columns }) => columns)).filter((name) => !isPosition(name));
  const positions = all.filter(isPosition).map(({ text }) => Number(text) - 1);
  const byNames: HeaderRule['isHeader'] = (cells) => names.every(({ text }) => findColumn(cells, text) >= 0);
  const byLooks: HeaderRule['isHeader'] = (cells, below, above) =>
    // Only a title, which has another width than the table, may stand above a header that nobody named.
    above.every((row) => filledWidth(row.cells) !== usualWidth(below)) &&
    (looksLikeHeader(cells, below, positions) ||
      ends.every(({ columns, type }) => columnKey(cells[Number(columns[0].text) - 1] ?? '') === columnKey(type.text)));
  return {
    ...chosenRule({ isHeader: names.length > 0 ? byNames : byLooks }, table.header),
    everyColumn: table.vertex !== undefined,
  };
}

function positionOf(name: Name, { columns }: InputTable): number {
  return isPosition(name) && Number(name.text) <= columns.length
    ? Number(name.text) - 1
    : findColumn(columns, name.text);
}

function noSuchColumn(table: InputTable, name: string, remedy: string): string {
  const { file, columns, hasHeader, firstRows = [] } = table;
  const comment = firstRows.find((row) => isMarked(row) && findColumn(row.text.split(WORDS), name) >= 0);
  if (comment && !hasHeader) {
    const words = counted(comment.text.split(WORDS).filter(Boolean).length, 'word');
    return `${file}, line ${comment.line}: this comment cannot be the header. It has ${words}, and the rows have ${counted(columns.length, 'cell')}. ${remedy}`;
  }
  const first = hasHeader
    ? undefined
    : (firstRows.find((row) => !isMarked(row) && filledWidth(row.cells) >= columns.length) ?? firstRows[0]);
  if (!hasHeader && !first) return `${file} is empty. Check that it was downloaded or saved whole.`;
  const known = first?.cells ?? columns;
  return `${first ? placeIn(table, first.line) : file}: there is no column "${name}".${didYouMean(name, known)} The columns are: ${known.join(', ')}. ${remedy}`;
}

export function assertColumns(schema: NetworkSchema, table: TableSchema, file: InputTable): void {
  const missing = namedColumns(table).filter((name) => positionOf(name, file) < 0);
  if (missing.length === 0) return;
  // One misspelt name hides the header, and with it the names that are right.
  const isWritten = ({ text }: Name): boolean =>
    !file.hasHeader && (file.firstRows ?? []).some(({ cells }) => findColumn(cells, text) >= 0);
  const culprit = missing.find((name) => !isWritten(name)) ?? missing[0];
  const remedy = `Without a header, give columns by number${schema.source ? '' : ', as --edge 1:user,2:item'}.`;
  throw faultAt(schema, culprit, noSuchColumn(file, culprit.text, remedy));
}

/** Finds a table's columns in one of its files. */
export function mappingOf(
  schema: NetworkSchema,
  table: TableSchema,
  file: InputTable,
  rows: RowVertices | undefined,
  builder: NetworkBuilder,
): TableMapping {
  assertColumns(schema, table, file);
  const at = (name: Name | undefined): number => (name ? positionOf(name, file) : -1);
  const { vertex, time, countsEmptyEnds } = table;
  const endOf = ({ columns, type, name, ...rest }: EndSchema): EndMapping => ({
    ...rest,
    name: at(name),
    columns: columns.map(at),
    table: builder.vertices(type.text),
  });
  return {
    vertex: vertex &&
      rows && { rows, key: vertex.key.map(at), names: vertex.names.map(at), attributes: vertex.attributes.map(at) },
    edges: table.edges.map(({ ends, weight, labels, relation }) => ({
      ends: [endOf(ends[0]), endOf(ends[1])],
      weight: at(weight),
      labels: at(labels),
      relation: relation?.text,
    })),
    time: at(time),
    countsEmptyEnds,
    missing: schema.missing,
  };
}
