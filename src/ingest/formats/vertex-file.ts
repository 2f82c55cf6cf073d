import { InputError } from '../../common/errors.js';
import { unknownChoice } from '../../common/near-matches.js';
import type { Input } from '../format.js';
import type { Reading } from '../reading.js';
import { readAnyTable } from '../tables/any-table.js';
import { filledWidth, usualWidth } from '../tables/delimited-table.js';
import { nameColumnOf, VertexRows } from '../tables/vertex-rows.js';
import { sliceOf } from '../text/slice.js';

/** Reads a file of `--vertices`, after the edges. Its first column is the key. */
export async function readVertexTable(input: Input, type: string, reading: Reading): Promise<void> {
  const { builder, reporter } = reading;
  const types = builder.types;
  const table = builder.vertices(type);
  if (!types.includes(table.type)) throw new InputError(`--vertices: ${unknownChoice('type', type, types)}`);
  const known = table.count;
  const kept = reading.account.kept;
  let hasSeenData = false;
  await readAnyTable(input, reading, {
    // The header is the first full row, unless a vertex comes before it.
    isHeader(cells, rows) {
      hasSeenData ||= table.find(sliceOf(cells[0])) >= 0;
      return !hasSeenData && filledWidth(cells) >= usualWidth(rows);
    },
    open: (shape, hasHeader) => new VertexRows(shape, table, hasHeader ? nameColumnOf(shape.columns) : 1, reading),
  });
  if (table.count - known === reading.account.kept - kept) {
    reporter.warn(
      `No key in the first column of ${input.source.name} is a ${table.type} of the edges. Check that the key comes first.`,
    );
  }
}
