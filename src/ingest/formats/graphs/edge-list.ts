import type { Format, Input } from '../../format.js';
import type { ReadOptions } from '../../read-options.js';
import { tableOfFlags } from '../../schema/from-flags.js';
import { loadTableFiles } from '../../schema/load-schema.js';
import { isPosition } from '../../schema/map-table.js';
import type { Name } from '../../schema/schema.js';
import { findColumn } from '../../tables/column-names.js';
import { columnsOf } from '../../tables/open-table.js';

const ROLE_NAMES = /^(source|target|from|to|src|dst)$/i;

function isEdgeTable(input: Input, options: ReadOptions): boolean {
  const columns = columnsOf(input);
  const isLikely = (column: Name): boolean =>
    isPosition(column)
      ? !/^readme/i.test(input.source.fileName)
      : columns?.length === 0 || findColumn(columns ?? [], column.text) >= 0;
  const ends = tableOfFlags(options).edges.flatMap((edge) => edge.ends);
  return input.source.named || (columns !== undefined && ends.some((end) => isLikely(end.columns[0])));
}

/** A user's table with edges on each row, in any format of tables. */
export const edgeList: Format = {
  recognize: (inputs, options) => (options.edge ? inputs.filter((input) => isEdgeTable(input, options)) : []),

  async read(inputs, reading) {
    const table = tableOfFlags(reading.options);
    for (const { ends } of table.edges.filter(({ ends }) => ends.every(({ type }) => ROLE_NAMES.test(type.text)))) {
      const [types, columns] = [
        ends.map(({ type }) => type.text),
        ends.map(({ columns }) => `${columns[0].text}:node`),
      ];
      if (types[0] !== types[1])
        reading.reporter.warn(
          `${types.join(' and ')} become two types. If they are one, write --edge ${columns.join()}.`,
        );
    }
    await loadTableFiles({ tables: [table] }, table, inputs, reading);
  },
};
