import type { TimeSpan } from '../../common/typed-values.js';
import { vertexCount } from '../../graph/network/attribute-values.js';
import type { Edges, Network } from '../../graph/network/network.js';
import type { MetaPath, Step } from '../../graph/paths/meta-path.js';

function isTimed(network: Network, { relation }: Step): boolean {
  return network.edges(relation).times !== undefined;
}

export function hasTimes(network: Network, { steps }: MetaPath): boolean {
  return steps.some((step) => isTimed(network, step));
}

/** The path with each edge counted once, and perhaps with the timed ones of a period only. */
export function counting(network: Network, path: MetaPath, period?: TimeSpan): MetaPath {
  const steps = path.steps.map((step) => ({
    ...step,
    unweighted: network.edges(step.relation).weights ? true : undefined,
    period: isTimed(network, step) ? period : undefined,
  }));
  return { ...path, steps, text: `${path.text} (counted${period ? ` from ${period.from} to ${period.to}` : ''})` };
}

function carry(
  from: Uint32Array,
  to: Uint32Array,
  { times, weights }: Edges,
  step: Step,
  counts: Float64Array,
  sums: Float64Array,
  skipsLoops: boolean,
): void {
  const { from: start, to: end } = step.period ?? { from: 0, to: 0 };
  const [when, weighed] = [step.period && times, step.unweighted ? undefined : weights];
  for (let edge = 0; edge < from.length; edge++) {
    if ((when && !(when[edge] >= start && when[edge] < end)) || (skipsLoops && from[edge] === to[edge])) continue;
    sums[to[edge]] += weighed ? weighed[edge] * counts[from[edge]] : counts[from[edge]];
  }
}

/** The instances of a path, or their weight, at each vertex of one of its ends. It reads each edge once. With `only`, just those count that have this vertex at the other end. */
export function totalsAt(network: Network, path: MetaPath, end: 'from' | 'to', only?: number): Float64Array {
  const other = end === 'from' ? 'to' : 'from';
  let counts = new Float64Array(vertexCount(network, path[other])).fill(only === undefined ? 1 : 0);
  if (only !== undefined) counts[only] = 1;
  for (const step of end === 'to' ? path.steps : path.steps.toReversed()) {
    const edges = network.edges(step.relation);
    const sums = new Float64Array(vertexCount(network, step[end]));
    const [from, to] =
      (step.direction === 'backward') === (end === 'to')
        ? [edges.targets, edges.sources]
        : [edges.sources, edges.targets];
    carry(from, to, edges, step, counts, sums, false);
    if (step.direction === 'both') carry(to, from, edges, step, counts, sums, true);
    counts = sums;
  }
  return counts;
}
