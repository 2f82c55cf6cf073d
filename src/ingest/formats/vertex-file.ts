import { InputError } from '../../common/errors.js';
import { unknownChoice } from '../../common/near-matches.js';
import type { Input } from '../format.js';
import { vertexLoader } from '../network/load/table-loader.js';
import { keyColumn, nameColumns, vertexLayout } from '../network/load/vertex-columns.js';
import type { Reading } from '../reading.js';
import { loadTable } from '../tables/load-tables.js';
import { openTable } from '../tables/open-table.js';
import type { HeaderRule } from '../tables/sniff/header.js';
import { sliceOf } from '../text/slice.js';
import { filledWidth, usualWidth } from '../text/string-rows.js';

/** Reads a file of `--vertices`, after the edges. */
export async function readVertexTable(input: Input, type: string, reading: Reading): Promise<void> {
  const { builder, reporter } = reading;
  const types = builder.types;
  const table = builder.vertices(type);
  if (!types.includes(table.type)) throw new InputError(`--vertices: ${unknownChoice('type', type, types)}`);
  const known = table.count;
  const kept = reading.account.kept;
  const isVertex = (cells: readonly string[]): boolean => table.find(sliceOf(cells[0] ?? '')) >= 0;
  // The header is the first full row, unless a vertex comes before it.
  const isHeader: HeaderRule['isHeader'] = (cells, below, above) =>
    !isVertex(cells) &&
    !above.some((row) => isVertex(row.cells)) &&
    filledWidth(cells) >= usualWidth(below) &&
    !/^\d+(\.0+)?$/.test(cells[0]);
  const file = await openTable(input, { isHeader, everyColumn: true, subject: type }, reading);
  const key = await keyColumn(file, table);
  const layout = await vertexLayout(file, key, file.hasHeader ? nameColumns(file.columns, key) : [1], reporter);
  await loadTable({ table: file, loader: vertexLoader(file, table, layout, reading) }, reading);
  if (table.count - known === reading.account.kept - kept) {
    reporter.warn(
      `No key in column ${file.columns[key]} of ${input.source.name} is a ${table.type} of the edges. Check that the key comes first.`,
    );
  }
}
