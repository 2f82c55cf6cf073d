import { Random, runningTotals } from '../common/random.js';
import type { Engine } from '../graph/paths/engine.js';
import type { MetaPath } from '../graph/paths/meta-path.js';
import { Walker } from '../graph/paths/walker.js';

const MOST_SAMPLES = 1000;
const FEWEST_SAMPLES = 30;
/** Past the fewest samples, stop once they have held this many entries: long rows are slow, and tell much. */
const MOST_SAMPLED_ENTRIES = 3_000_000;

/**
 * The entries in the given rows of a length-2 path: counted if the rows are few, and else estimated from a sample.
 * A row is drawn by the square root of its degree, which follows its length closely yet seldom draws the slowest rows.
 */
export function estimateEntries(engine: Engine, path: MetaPath, vertices: Uint32Array): number {
  const route = engine.router.route(path);
  const walker = new Walker(engine.arena, engine.workspaces.take(1, [route])[0]);
  if (vertices.length <= MOST_SAMPLES) return vertices.reduce((total, vertex) => total + walker.row(route, vertex), 0);

  const first = engine.router.stepMatrix(path.steps[0]);
  const offsets = engine.arena.u32(first.offsets, first.rowCount + 1);
  const weight = (position: number): number => Math.sqrt(offsets[vertices[position] + 1] - offsets[vertices[position]]);
  const totals = runningTotals(vertices.length, weight);
  const random = new Random(1);
  let samples = 0;
  let sum = 0;
  for (let seen = 0; samples < FEWEST_SAMPLES || (samples < MOST_SAMPLES && seen < MOST_SAMPLED_ENTRIES); samples++) {
    const position = random.weighted(totals);
    const length = walker.row(route, vertices[position]);
    if (length > 0) sum += length / weight(position);
    seen += length;
  }
  return Math.round((sum / samples) * totals[totals.length - 1]);
}
