import { column, type Drawing } from '../common/drawing.js';
import type { SourceText } from '../common/source-text.js';
import { counted, percent } from '../common/units.js';
import type { Network } from '../graph/network.js';
import { textReader } from '../graph/text-column.js';
import type { Walker } from '../graph/walker.js';
import type { AnyStatement } from './parser.js';
import { type Evidence, sharesOf } from './reasons.js';

const FEATURES_A_SIDE = 4;
const STATEMENTS_QUOTED = 3;

export function describeQuestion({ text }: SourceText, statements: readonly AnyStatement[]): string {
  const quoted = statements
    .slice(0, STATEMENTS_QUOTED)
    .map(({ start, end }) => text.slice(start, Math.min(end, start + 2000)).replace(/\s+/g, ' '));
  return [
    ...quoted,
    ...(statements.length > quoted.length
      ? [`and ${counted(statements.length - quoted.length, 'more statement')}`]
      : []),
  ].join('\n');
}

/** The first outlier and the reference set, with the features that each has most of between them. */
export function drawEvidence(
  network: Network,
  walker: Walker,
  { path, route, reference, outliers }: Evidence,
  name: string,
): Drawing {
  const sides = [outliers[0], reference].map((vertices) => sharesOf(walker.sum(route, vertices)));
  const features = [...new Set(sides.flatMap((shares) => [...shares.keys()].slice(0, FEATURES_A_SIDE)))];
  const featureName = textReader(network.vertices(path.to).names);
  const widest = Math.max(...sides.flatMap((shares) => features.map((feature) => shares.get(feature) ?? 0)));
  return {
    title: `${name} beside the reference set`,
    legend: `A line's width is a share of ${path.text}; the widest is ${percent(widest)}.`,
    nodes: [...column(0, [name], true), ...column(1, ['the reference set']), ...column(0.5, features.map(featureName))],
    edges: sides.flatMap((shares, from) =>
      features.flatMap((feature, i) =>
        shares.has(feature) ? [{ from, to: 2 + i, strength: (shares.get(feature) as number) / widest }] : [],
      ),
    ),
  };
}
