import type { Reporter } from '../common/reporter.js';
import type { SourceText } from '../common/source-text.js';
import type { Truth } from '../evaluate/truth.js';
import { injectedTruth } from '../evaluate/truth.js';
import { withSession } from '../query/session.js';
import { isArtifact } from '../store/artifacts/artifact.js';
import { findColumn } from './tables/row-sink.js';
import { allRows } from './text/delimited.js';
import { readSourceText } from './text/read-text.js';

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

/** From a table, or from the network that `inject` wrote. */
export async function readTruth(path: string, reporter: Reporter): Promise<Truth> {
  if (!isArtifact(path)) return tableTruth(readSourceText(path, reporter));
  return withSession({ network: path }, async ({ network }) => injectedTruth(network, path));
}
