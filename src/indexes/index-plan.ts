import { InputError } from '../common/errors.js';
import { memo } from '../common/memo.js';
import { formatBytes, formatCount } from '../common/units.js';
import { matrixBytes } from '../graph/matrix/matrix.js';
import { vertexType } from '../graph/network/network.js';
import { type Engine, withRoom } from '../graph/paths/engine.js';
import type { MetaPath } from '../graph/paths/meta-path.js';
import { estimateEntries } from './estimate.js';

/** Leaves room in the kernels' 4 GiB for the rest of a query. */
const MOST_PATH_BYTES = 3 * 2 ** 30;

export interface IndexRequest {
  /** Each of two steps. */
  readonly paths: readonly MetaPath[];
  /** Whether the user asked for these very paths, so that none may be left out. */
  readonly named: boolean;
  /** For a selective index, the vertices to keep by type, in ascending order. */
  readonly selection?: ReadonlyMap<string, Uint32Array>;
  /** The most bytes that all paths may take in memory. */
  readonly budget: number;
}

export interface PlannedPath {
  readonly path: MetaPath;
  readonly vertices: Uint32Array;
  readonly entries: number;
  readonly bytes: number;
}

export interface IndexPlan {
  readonly kept: readonly PlannedPath[];
  readonly leftOut: readonly PlannedPath[];
}

/** Estimates each path, and keeps the smallest ones that together fit the budget. */
export function planIndex(engine: Engine, { paths, named, selection, budget }: IndexRequest): IndexPlan {
  const everyVertex = new Map<string, Uint32Array>();
  const planned = paths.map((path): PlannedPath => {
    const { count } = vertexType(engine.network.schema, path.from);
    const vertices = selection
      ? (selection.get(path.from) ?? new Uint32Array())
      : memo(everyVertex, path.from, () => new Uint32Array(count).map((_, vertex) => vertex));
    const entries = withRoom(engine, () => estimateEntries(engine, path, vertices));
    return { path, vertices, entries, bytes: matrixBytes(vertices.length, entries) };
  });
  const leftOut: PlannedPath[] = [];
  let used = 0;
  for (const candidate of planned.toSorted((a, b) => a.bytes - b.bytes)) {
    if (candidate.bytes <= MOST_PATH_BYTES && used + candidate.bytes <= budget) used += candidate.bytes;
    else leftOut.push(candidate);
  }
  if (named && leftOut.length > 0) throw tooLarge(leftOut, used, budget);
  return { kept: planned.filter((candidate) => !leftOut.includes(candidate)), leftOut };
}

function tooLarge(leftOut: readonly PlannedPath[], used: number, budget: number): InputError {
  const sizes = leftOut.map(
    ({ path, entries, bytes }) => `${path.text} (about ${formatCount(entries)} entries, ${formatBytes(bytes)})`,
  );
  const needed = leftOut.reduce((total, { bytes }) => total + bytes, used);
  const hopeless = leftOut.some(({ bytes }) => bytes > MOST_PATH_BYTES);
  const limit = hopeless
    ? `the ${formatBytes(MOST_PATH_BYTES)} that one path can take`
    : `the budget of ${formatBytes(budget)}`;
  const raise = hopeless ? '' : `raise --budget above ${formatBytes(needed)}, or `;
  return new InputError(
    `Too large for ${limit}: ${sizes.join(', ')}. Leave it out of --paths, and queries will traverse it; ` +
      `or ${raise}keep only the rows that queries use, with --selective.`,
  );
}
