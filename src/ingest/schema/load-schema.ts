import { memo } from '../../common/memo.js';
import { positionsWhere } from '../../graph/network/subnetwork.js';
import type { Input } from '../format.js';
import type { Dangling } from '../network/drop-dangling.js';
import { RowVertices } from '../network/load/row-vertices.js';
import { TableLoader } from '../network/load/table-loader.js';
import { identifier } from '../network/network-builder.js';
import type { VertexTable } from '../network/vertex-table.js';
import type { Reading } from '../reading.js';
import type { TableLoad } from '../tables/load-tables.js';
import { loadTables } from '../tables/load-tables.js';
import { openTable } from '../tables/open-table.js';
import { assertColumns, headerRuleOf, mappingOf } from './map-table.js';
import type { NetworkSchema, TableSchema } from './schema.js';
import type { TableFiles } from './table-files.js';
import { filesOf } from './table-files.js';

/** The tables that others point to come first, so that vertices keep the order of their rows. */
function inOrderOfKeys(tables: readonly TableSchema[]): TableSchema[] {
  const ordered = new Set<TableSchema>();
  const met = new Set<TableSchema>();
  const visit = (table: TableSchema): void => {
    if (met.has(table)) return;
    met.add(table);
    const targets = table.edges.flatMap(({ ends }) => ends.map(({ type }) => identifier(type.text)));
    for (const other of tables) if (other.vertex && targets.includes(identifier(other.vertex.type.text))) visit(other);
    ordered.add(table);
  };
  tables.forEach(visit);
  return [...ordered];
}

/** Loads the files of one table. Returns its rows' vertices, if they are some. */
export async function loadTableFiles(
  schema: NetworkSchema,
  table: TableSchema,
  inputs: readonly Input[],
  reading: Reading,
): Promise<RowVertices | undefined> {
  const rows = table.vertex && new RowVertices(reading.builder.vertices(table.vertex.type.text), reading);
  const open = async (input: Input): Promise<TableLoad> => {
    const file = await openTable(input, headerRuleOf(table), reading);
    return {
      table: file,
      loader: new TableLoader(file, mappingOf(schema, table, file, rows, reading.builder), reading),
    };
  };
  await loadTables(inputs, open, reading);
  rows?.end();
  return rows;
}

/** Loads all tables of a schema, once it is known to fit their headers. Returns the vertices that only a foreign key gave. */
export async function loadSchema(
  schema: NetworkSchema,
  groups: readonly TableFiles[],
  reading: Reading,
): Promise<Dangling> {
  const files = new Map(schema.tables.map((table) => [table, filesOf(schema, table, groups)]));
  for (const [table, [first]] of files)
    assertColumns(schema, table, await openTable(first, headerRuleOf(table), reading.aside()));
  const used = new Set([...files.values()].flat());
  const unread = groups.filter(({ inputs }) => !inputs.some((input) => used.has(input)));
  if (unread.length > 0)
    reading.reporter.note(`Not in the schema, and so not read: ${unread.map(({ name }) => name).join(', ')}.`);

  const listings = new Map<VertexTable, RowVertices[]>();
  for (const table of inOrderOfKeys(schema.tables)) {
    const rows = await loadTableFiles(schema, table, files.get(table) as Input[], reading);
    if (rows) memo(listings, rows.table, () => []).push(rows);
  }
  const unlisted = [...listings].map(
    ([{ type, count }, all]) =>
      [type, positionsWhere(count, (vertex) => !all.some((rows) => rows.has(vertex)))] as const,
  );
  return new Map(
    unlisted.filter(([, vertices]) => vertices.length > 0).map(([type, vertices]) => [type, [...vertices]]),
  );
}
