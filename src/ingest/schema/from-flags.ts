import type { ReadOptions } from '../read-options.js';
import { edgePairs } from '../read-options.js';
import type { EdgeSchema, EndSchema, Name, TableSchema } from './schema.js';

/** `column` or `column:type`. */
function endOf(written: string): EndSchema {
  const [, column = written, type = written] = /^(.+):([^:]+)$/.exec(written) ?? [];
  return { columns: [{ text: column.trim() }], type: { text: type }, isReference: false };
}

/** The table that `--edge` and its companions are short for. A row with several relations may lack a key of one. */
export function tableOfFlags({ edge = [], weight, time, labels, relation }: ReadOptions): TableSchema {
  const named = (text: string | undefined): Name | undefined => (text === undefined ? undefined : { text });
  const edges = edgePairs(edge).map(
    ([from, to]): EdgeSchema => ({
      ends: [endOf(from), endOf(to)],
      weight: named(weight),
      labels: named(labels),
      relation: named(relation),
    }),
  );
  return { name: { text: '' }, time: named(time), edges, countsEmptyEnds: edges.length > 1 };
}
