// The outlier scores of Kuck and others (EDBT 2015), with κ(a,b) the product of two feature rows and R the reference set:
//   NetOut(v)  = Σ_r κ(v,r) / κ(v,v)
//   PathSim(v) = Σ_r 2 κ(v,r) / (κ(v,v) + κ(r,r))
//   CosSim(v)  = Σ_r κ(v,r) / √(κ(v,v) κ(r,r))
// Lower is odder. A candidate with an empty row scores NaN, and an empty reference row adds nothing.
// NetOut and CosSim read each row once. PathSim reads the candidates once for each distinct visibility in R.
import { memo } from '../../common/memo.js';
import type { FeatureRows } from '../../graph/feature-rows.js';

export interface Measure {
  /** Whether reference rows are summed as they are. */
  readonly unscaled: boolean;
  score(candidates: FeatureRows, reference: FeatureRows): number[];
}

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

function pathSim(candidates: FeatureRows, reference: FeatureRows): number[] {
  // Reference rows of equal visibility share a denominator, so they can be summed first.
  const groups = new Map<number, number[]>();
  reference.visibilities.forEach((visibility, r) => {
    if (visibility > 0) memo(groups, visibility, () => []).push(r);
  });
  const scores = candidates.visibilities.map((visibility) => (visibility > 0 ? 0 : NaN));
  for (const [visibility, members] of groups) {
    for (const r of members) reference.add(r, 1);
    for (let v = 0; v < scores.length; v++) {
      scores[v] += (2 * candidates.dot(v)) / (candidates.visibilities[v] + visibility);
    }
    reference.clearSum();
  }
  return scores;
}

export const MEASURES = {
  netout: { unscaled: true, score: netOut },
  pathsim: { unscaled: true, score: pathSim },
  cossim: { unscaled: false, score: cosSim },
} satisfies Record<string, Measure>;

export type MeasureName = keyof typeof MEASURES;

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
