import type { Reporter } from '../../common/reporter.js';
import { tableOf } from '../../common/table.js';
import { now } from '../../common/units.js';
import { rowLength, rowOf, type Sparse, transpose } from '../../graph/matrix/sparse.js';
import { textReader } from '../../graph/network/text-column.js';
import { findNamed } from '../../graph/network/vertex-finder.js';
import type { MetaPath } from '../../graph/paths/meta-path.js';
import { pathMatrix } from '../../graph/paths/path-matrix.js';
import { readPartition } from '../../indexes/partition/partition-store.js';
import { readSourceText } from '../../ingest/text/read-text.js';
import { normalized } from '../../ingest/text/slice.js';
import { findAnomalies, meanRowDegree } from '../../methods/bipartite/anomalies.js';
import { findNeighbors, findNeighborsPlainly } from '../../methods/bipartite/neighbors.js';
import { drawAnomaly } from '../../methods/bipartite/picture.js';
import { placeGraph, withinParts } from '../../methods/bipartite/walk-graph.js';
import { byName, rankLowest } from '../../methods/ranking.js';
import { planPath } from '../../query/plan/planner.js';
import type { Session } from '../../query/session.js';
import { withReasons } from '../../report/reasons.js';
import type { AnomaliesOptions, NeighborsOptions } from '../../stage/options/walk-options.js';
import type { Scorer } from '../../stage/scoring-run.js';

interface Loaded {
  readonly matrix: Sparse;
  /** What a partition leaves of the matrix. */
  readonly walked: Sparse;
  readonly sources: Record<string, string>;
}

function load(session: Session, path: MetaPath, { partition, binary }: NeighborsOptions | AnomaliesOptions): Loaded {
  const stored = partition === undefined ? undefined : readPartition(partition, session.artifact, path);
  const matrix = pathMatrix(session.engine, path, binary);
  return stored
    ? { matrix, walked: withinParts(matrix, stored.parts), sources: { partition: stored.fingerprint } }
    : { matrix, walked: matrix, sources: {} };
}

function sourceNames({ of, ofFile }: NeighborsOptions, reporter: Reporter): string[] {
  const listed = ofFile === undefined ? [] : readSourceText(ofFile, reporter).text.split(/[\r\n]+/);
  return [...of, ...listed.map(normalized).filter(Boolean)];
}

export const neighborTable: Scorer<NeighborsOptions> = async (session, options, reporter) => {
  const started = now();
  const { network, engine } = session;
  const path = planPath(network, { name: '--path', text: options.path });
  const starts = [...new Set(findNamed(network, path.from, sourceNames(options, reporter), '--of'))];
  const { walked, sources } = load(session, path, options);
  const placed = options.method === 'exact' ? placeGraph(engine.arena, walked) : undefined;
  const loaded = now();
  const { names, keys } = network.vertices(path.from);
  const { restart, tolerance } = options;
  const request = {
    sources: starts,
    restart,
    tolerance,
    top: options.top === 'all' ? Infinity : options.top,
    vertices: { names, keys },
  };
  const found = placed ? await findNeighbors(engine, placed, request, reporter) : findNeighborsPlainly(walked, request);
  const [name, key] = [textReader(names), textReader(keys)];
  const rows = found.flatMap(({ source, rows, scores }) =>
    Array.from(rows, (row, i) => ({ of: name(source), rank: i + 1, name: name(row), key: key(row), score: scores[i] })),
  );
  const table = tableOf({ of: 'text', rank: 'integer', name: 'text', key: 'text', score: 'number' }, rows);
  const details = {
    question: `Which ${path.from} vertices are nearest to ${starts.length === 1 ? name(starts[0]) : `each of ${starts.length}`} along ${path.text}?`,
  };
  return {
    table,
    details,
    sources,
    timing: { sources: starts.length, phases: { load: loaded - started, execute: now() - loaded } },
  };
};

export const anomalyTable: Scorer<AnomaliesOptions> = async (session, options, reporter) => {
  const started = now();
  const { network, engine } = session;
  const path = planPath(network, { name: '--path', text: options.path });
  const [of] = findNamed(network, path.from, options.of === undefined ? [] : [options.of], '--of');
  const { matrix, walked, sources } = load(session, path, options);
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
