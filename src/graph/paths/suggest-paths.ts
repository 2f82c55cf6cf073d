import { type Schema, vertexType } from '../network/network.js';
import { type MetaPath, metaPath, type Step, shortestPaths, stepsFrom } from './meta-path.js';

const MOST_STEPS = 3;
const MOST_PER_TYPE = 2;
/** A mix over about so many columns tells vertices apart, and can still be read in a reason. */
const BEST_WIDTH = 20;

/** Outliers need many peers, each with several links, which lead to columns that the peers share. */
function meritOf(schema: Schema, { from, to, steps }: MetaPath): number {
  const size = (type: string): number => Math.max(1, vertexType(schema, type).count);
  const degree = (step: Step): number =>
    (schema.relations.find(({ name }) => name === step.relation)?.count ?? 0) / size(step.from);
  const peers = Math.log(Math.min(size(from), 100));
  const links = Math.log(Math.min(degree(steps[0]), 2));
  const width = size(to) < 2 ? 10 : Math.abs(Math.log(size(to) / BEST_WIDTH));
  // Beyond a step into a handful of vertices, all rows look alike.
  const narrows = steps.slice(0, -1).filter((step) => size(step.to) < Math.min(size(to), size(from))).length;
  return peers + 3 * links - 0.3 * width - 2 * narrows - 0.1 * steps.length;
}

/** Meta-paths that are likely to be worth judging by, best first. It reads only the counts in the schema. */
export function suggestPaths(schema: Schema, most: number): MetaPath[] {
  const best = (paths: MetaPath[], count: number): MetaPath[] =>
    paths
      .map((path) => ({ path, merit: meritOf(schema, path) }))
      .filter(({ merit }) => merit > -Infinity)
      .sort((a, b) => b.merit - a.merit)
      .slice(0, count)
      .map(({ path }) => path);
  const ofType = (type: string): MetaPath[] => [
    ...shortestPaths(schema, type).filter(({ steps }) => steps.length <= MOST_STEPS),
    ...stepsFrom(schema, type).flatMap((step) => (step.to === type ? metaPath(type, [step]) : [])),
  ];
  return best(
    schema.types.flatMap(({ name }) => best(ofType(name), MOST_PER_TYPE)),
    most,
  );
}
