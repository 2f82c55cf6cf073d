// A set within COUNT is retrieved for every vertex, and one under FOR EACH for every group. Parts of it often stay the same.
import { leavesOf } from '../../graph/network/condition.js';
import { BLANK, type SetPlan, type TestPlan } from './plan.js';

/** Whether the set or any set within it passes the test. */
export function someSet(set: SetPlan, test: (set: SetPlan) => boolean): boolean {
  if (test(set)) return true;
  if (set.kind === 'combine') return set.parts.some((part) => someSet(part, test));
  const tests = set.kind === 'filter' ? leavesOf<TestPlan>(set.condition) : [];
  return (
    ('from' in set && someSet(set.from, test)) || tests.some((leaf) => leaf.kind === 'count' && someSet(leaf.set, test))
  );
}

export function holdsBlank(set: SetPlan): boolean {
  return set.kind === 'listed' && set.vertices.includes(BLANK);
}

/** Marks the largest parts of a set in which nothing `varies`, so that they are retrieved once. */
export function markInvariants(set: SetPlan, varies: (set: SetPlan) => boolean): SetPlan {
  if (set.kind === 'listed' || set.kind === 'member') return set;
  if (!someSet(set, varies)) return { kind: 'once', from: set, perBlank: someSet(set, holdsBlank) };
  if (set.kind === 'combine') return { ...set, parts: set.parts.map((part) => markInvariants(part, varies)) };
  return 'from' in set ? { ...set, from: markInvariants(set.from, varies) } : set;
}
