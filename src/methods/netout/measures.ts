// The outlier scores of Kuck and others (EDBT 2015), with κ(a,b) the product of two feature rows and R the reference set:
//   NetOut(v)  = Σ_r κ(v,r) / κ(v,v)
//   PathSim(v) = Σ_r 2 κ(v,r) / (κ(v,v) + κ(r,r))
//   CosSim(v)  = Σ_r κ(v,r) / √(κ(v,v) κ(r,r))
// Lower is odder. A candidate with an empty row scores NaN, and an empty reference row adds nothing.
// NetOut and CosSim read each row once. PathSim reads them once for each distinct visibility in R, or about 150 times.

import { memo } from '../../common/memo.js';
import type { FeatureRows } from '../../graph/paths/feature-rows.js';
import type { PaperMeasure } from '../measure-names.js';
import { type Exponential, LARGEST_EXPONENT, reciprocalTerms } from './reciprocal.js';

/** Up to so many distinct visibilities, PathSim's plain sum is the quicker. */
const MOST_GROUPS = 300;

type Measure = (candidates: FeatureRows, reference: FeatureRows) => number[];

function netOut(candidates: FeatureRows, reference: FeatureRows): number[] {
  for (let r = 0; r < reference.visibilities.length; r++) reference.add(r, 1);
  const scores = candidates.visibilities.map((visibility, v) => candidates.dot(v) / visibility);
  reference.clearSum();
  return scores;
}

function cosSim(candidates: FeatureRows, reference: FeatureRows): number[] {
  reference.visibilities.forEach((visibility, r) => {
    if (visibility > 0) reference.add(r, 1 / Math.sqrt(visibility));
  });
  const scores = candidates.visibilities.map((visibility, v) => candidates.dot(v) / Math.sqrt(visibility));
  reference.clearSum();
  return scores;
}

/** Reference rows of equal visibility share a denominator, so they can be summed first. */
function addByGroups(
  candidates: FeatureRows,
  reference: FeatureRows,
  groups: ReadonlyMap<number, number[]>,
  scores: number[],
): void {
  for (const [visibility, members] of groups) {
    for (const r of members) reference.add(r, 1);
    for (let v = 0; v < scores.length; v++)
      scores[v] += (2 * candidates.dot(v)) / (candidates.visibilities[v] + visibility);
    reference.clearSum();
  }
}

/** Each term of the denominator's expansion is a weighted sum of all reference rows. */
function addByTerms(
  candidates: FeatureRows,
  reference: FeatureRows,
  terms: readonly Exponential[],
  scores: number[],
): void {
  for (const { rate, weight } of terms) {
    reference.visibilities.forEach((visibility, r) => {
      if (visibility > 0 && rate * visibility < LARGEST_EXPONENT) reference.add(r, Math.exp(-rate * visibility));
    });
    candidates.visibilities.forEach((visibility, v) => {
      if (rate * visibility < LARGEST_EXPONENT)
        scores[v] += 2 * weight * Math.exp(-rate * visibility) * candidates.dot(v);
    });
    reference.clearSum();
  }
}

function pathSim(candidates: FeatureRows, reference: FeatureRows): number[] {
  const groups = new Map<number, number[]>();
  reference.visibilities.forEach((visibility, r) => {
    if (visibility > 0) memo(groups, visibility, () => []).push(r);
  });
  const scores = candidates.visibilities.map((visibility) => (visibility > 0 ? 0 : NaN));
  const least = [...groups.keys()].reduce((a, b) => Math.min(a, b), Infinity);
  const most = 2 * [...groups.keys(), ...candidates.visibilities].reduce((a, b) => Math.max(a, b), 0);
  const terms = groups.size > MOST_GROUPS && Number.isFinite(most) ? reciprocalTerms(least, most) : undefined;
  const passes = 1 + reference.visibilities.length / scores.length;
  if (terms && terms.length * passes < groups.size) addByTerms(candidates, reference, terms, scores);
  else addByGroups(candidates, reference, groups, scores);
  return scores;
}

export const MEASURES = { netout: netOut, pathsim: pathSim, cossim: cosSim } satisfies Record<PaperMeasure, Measure>;

/** Each candidate's weighted mean over the paths on which it has a score; NaN with none. */
export function weightedMean(scoresByPath: readonly number[][], weights: readonly number[]): number[] {
  if (scoresByPath.length === 1) return scoresByPath[0];
  return scoresByPath[0].map((_, v) => {
    let total = 0;
    let totalWeight = 0;
    scoresByPath.forEach((scores, path) => {
      if (Number.isNaN(scores[v])) return;
      total += weights[path] * scores[v];
      totalWeight += weights[path];
    });
    return total / totalWeight;
  });
}
