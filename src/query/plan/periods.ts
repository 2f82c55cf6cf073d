import type { Refuse } from '../../common/errors.js';
import type { TimeSpan } from '../../common/typed-values.js';
import { DAY_MS } from '../../common/units.js';
import type { Network } from '../../graph/network/network.js';
import { type TimeRange, timeRange } from '../../graph/network/time-range.js';
import { type MetaPath, metaPath } from '../../graph/paths/meta-path.js';
import type { Side } from '../../methods/own-past.js';
import { quoteWord } from '../syntax/quote.js';
import type { PeriodSyntax } from '../syntax/tree.js';
import { attributesOf } from './attributes.js';
import type { PathPlanner } from './path-planner.js';
import type { PathName } from './plan.js';

const relationsOf = ({ schema }: Network): string[] => schema.relations.map(({ name }) => name);

/** The last days end with the network's latest time. Without any time, they hold nothing. */
export function periodOf(network: Network, syntax: PeriodSyntax): TimeSpan {
  if (!('days' in syntax)) return { from: syntax.from, to: syntax.to };
  const to = (timeRange(network, relationsOf(network))?.last ?? 0) + 1;
  return { from: to - syntax.days * DAY_MS, to };
}

function whereTimesAre(network: Network, { from, steps }: MetaPath): string {
  const timed = relationsOf(network).filter((relation) => timeRange(network, [relation]));
  const [dated] = [from, ...steps.map(({ to }) => to)].flatMap((type) =>
    attributesOf(network.schema, type)
      .filter(({ name, kind }) => kind === 'date' || (kind === 'number' && /year/i.test(name)))
      .map(({ name, kind }) => `${type}[WHERE ${quoteWord(name)} >= ${kind === 'date' ? '"2010"' : '2010'}]`),
  );
  const remedy =
    timed.length > 0 ? `Judge by a path along ${timed.join(' or ')}` : 'Ingest the data with --time COLUMN';
  return `${remedy}, or leave DURING out${dated ? ` and write a condition such as ${dated}` : ''}.`;
}

/** The times of the edges on which a period bears, of which the path must have some. */
export function timesAlong(network: Network, path: MetaPath, refuse: Refuse): TimeRange {
  const relations = path.steps.filter((step) => step.period && !step.vertexCondition).map(({ relation }) => relation);
  return (
    timeRange(network, relations) ??
    refuse(
      `DURING needs times, and no edge of ${metaPath(path.from, path.steps).text} has one. ${whereTimesAre(network, path)}`,
    )
  );
}

/** The days of a period that the data covers, and those before it. */
export function daysOf({ from, to }: TimeSpan, { first, last }: TimeRange): [now: number, past: number] {
  const covered = Math.ceil((last + 1 - from) / DAY_MS);
  return [Math.min((to - from) / DAY_MS, covered), Math.ceil((from - first) / DAY_MS)];
}

/** One rating of a film in three genres is one link, so links are counted at the first step with times, and at the end. */
export function linkPaths(paths: PathPlanner, path: MetaPath): Side<PathName>['links'] {
  let length = 1 + path.steps.findIndex((step) => step.period && !step.vertexCondition);
  while (path.steps[length]?.vertexCondition) length++;
  const start = { ...metaPath(path.from, path.steps.slice(0, length)), text: `the start of ${path.text}` };
  return (length < path.steps.length ? [start, path] : [path]).map((one) => paths.unweighted(one).text);
}
