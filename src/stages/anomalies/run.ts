import { tableOf } from '../../common/table.js';
import { now } from '../../common/units.js';
import { rowLength, rowOf, transpose } from '../../graph/matrix/sparse.js';
import { textReader } from '../../graph/network/text-column.js';
import { findNamed } from '../../graph/network/vertex-finder.js';
import { findAnomalies, meanRowDegree } from '../../methods/bipartite/anomalies.js';
import { drawAnomaly } from '../../methods/bipartite/picture.js';
import { placeGraph } from '../../methods/bipartite/walk-graph.js';
import { byName, rankLowest } from '../../methods/ranking.js';
import { planPath } from '../../query/plan/planner.js';
import { withReasons } from '../../report/reasons.js';
import type { Scorer } from '../../stage/scoring-run.js';
import { scoringRun } from '../../stage/scoring-run.js';
import { loadWalkMatrix } from '../../stage/walk-matrix.js';
import type { AnomaliesOptions } from './stage.js';

const anomalyTable: Scorer<AnomaliesOptions> = async (session, options, reporter) => {
  const started = now();
  const { network, engine } = session;
  const path = planPath(network, { name: '--path', text: options.path });
  const [of] = findNamed(network, path.from, options.of === undefined ? [] : [options.of], '--of');
  const { matrix, walked, sources } = loadWalkMatrix(session, path, options);
  const placed = placeGraph(engine.arena, walked);
  const loaded = now();
  const named = options.columns && Uint32Array.from(new Set(findNamed(network, path.to, options.columns, '--columns')));
  const chosen = of === undefined ? named : rowOf(matrix, of);
  const request = { ...options, columns: chosen, method: options.method === 'auto' ? undefined : options.method };
  const { method, scores, pairs, least } = await findAnomalies(engine, matrix, placed, request, reporter);
  const within = options.partition === undefined ? '' : ' within the parts';
  reporter.note(
    method === 'exact'
      ? `Method: exact walks${within}.`
      : `Method: local push${within}; no score falls short by more than ${options.error} (--error).`,
  );

  const columns = chosen ?? new Uint32Array(matrix.columnCount).map((_, column) => column);
  const vertices = network.vertices(path.to);
  const tie = byName(vertices);
  const ranking = rankLowest(
    Float64Array.from(columns, (column) => scores[column]),
    options.top === 'all' ? Infinity : options.top,
    (a, b) => tie(columns[a], columns[b]),
  );
  const [name, key, rowName] = [vertices.names, vertices.keys, network.vertices(path.from).names].map(textReader);
  const back = transpose(matrix);
  const rows = ranking.positions.map((position, i) => {
    const column = columns[position];
    const degree = rowLength(back, column);
    const ifScored = <T>(value: T): T | null => (degree >= 2 ? value : null);
    return {
      rank: i + 1,
      name: name(column),
      key: key(column),
      score: ifScored(ranking.scores[i]),
      degree,
      row_degree: degree > 0 ? meanRowDegree(matrix, back, column) : null,
      pair_a: ifScored(rowName(pairs[2 * column])),
      pair_b: ifScored(rowName(pairs[2 * column + 1])),
      pair_score: ifScored(least[column]),
    };
  });
  const table = tableOf(
    {
      rank: 'integer',
      name: 'text',
      key: 'text',
      score: 'number',
      degree: 'integer',
      row_degree: 'number',
      pair_a: 'text',
      pair_b: 'text',
      pair_score: 'number',
    },
    rows,
  );
  const oddest = columns[ranking.positions[0]];
  const drawing =
    rows[0]?.degree >= 2
      ? drawAnomaly(matrix, back, rows[0].name, [...pairs.subarray(2 * oddest, 2 * oddest + 2)], rowName)
      : undefined;
  const details = {
    question: `Which ${path.to} vertices${options.of === undefined ? '' : ` of ${options.of}`} link ${path.from} vertices that are otherwise unrelated?`,
    drawing,
  };
  return {
    table: options.explain ? withReasons(table) : table,
    details,
    sources,
    timing: { method, phases: { load: loaded - started, execute: now() - loaded } },
  };
};

export const run = scoringRun('anomalies', anomalyTable);
