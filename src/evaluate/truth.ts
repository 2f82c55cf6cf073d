import { InputError } from '../common/errors.js';
import type { SourceText } from '../common/source-text.js';
import type { Network } from '../graph/network.js';
import { textReader } from '../graph/text-column.js';
import { findColumn } from '../ingest/rows/row-sink.js';
import { allRows } from '../ingest/text/delimited.js';
import { INJECTED } from './injected-network.js';

/** By key. */
export interface Truth {
  readonly outliers: ReadonlySet<string>;
  /** For every vertex, its true cluster, or the empty text. */
  readonly clusters?: ReadonlyMap<string, string>;
}

export function injectedTruth(network: Network, name: string): Truth {
  const type = network.schema.types.find(({ attributes }) =>
    attributes.some((attribute) => attribute.name === INJECTED),
  );
  if (!type)
    throw new InputError(
      `Nothing is injected in ${name}. Give the network that \`oddpath inject\` wrote, or a table of outliers.`,
    );
  const { keys, attributes } = network.vertices(type.name);
  const key = textReader(keys);
  return {
    outliers: new Set(
      [...(attributes.get(INJECTED) as Float64Array)].flatMap((mark, vertex) => (mark === 1 ? [key(vertex)] : [])),
    ),
  };
}

/** A table whose first column is the key. All its rows are outliers, unless a column of 0 and 1 says which. */
export function tableTruth(source: SourceText): Truth {
  const rows = allRows(source, 'Each line starts with a key.').map(({ cells }) => cells);
  const header = /^(key|name|id)$/i.test(rows[0]?.[0]) ? (rows.shift() as string[]) : [];
  const areMarks = rows.every((cells) => /^(0|1|true|false)$/i.test(cells[1]));
  const [marks, cluster] = [
    header.length === 0 && areMarks ? 1 : findColumn(header, 'outlier'),
    findColumn(header, 'cluster'),
  ];
  return {
    outliers: new Set(rows.filter((cells) => marks < 0 || /^(1|true)$/i.test(cells[marks])).map(([key]) => key)),
    clusters: cluster < 0 ? undefined : new Map(rows.map((cells) => [cells[0], cells[cluster] ?? ''])),
  };
}
