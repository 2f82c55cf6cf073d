import fc from 'fast-check';
import { expect, it } from 'vitest';
import { normalizedMutualInformation, rankingQuality, setQuality } from '../../src/evaluate/metrics.js';

it('gives as ROC-AUC the share of pairs in the right order, with ties as halves', () => {
  const check = (outliers, others) => {
    const items = [
      ...outliers.map((suspicion) => ({ suspicion, isOutlier: true })),
      ...others.map((suspicion) => ({ suspicion, isOutlier: false })),
    ];
    const pairs = outliers.flatMap((a) => others.map((b) => (1 + Math.sign(a - b)) / 2));
    expect(rankingQuality(items, 1).rocAuc).toBeCloseTo(pairs.reduce((sum, value) => sum + value) / pairs.length, 12);
  };
  const scores = fc.array(fc.nat(5), { minLength: 1 });
  fc.assert(fc.property(scores, scores, check), { seed: 1 });
});

it('gives precisions, F1 and NMI as worked out on paper', () => {
  const items = [
    [4, true],
    [3, false],
    [2, true],
    [2, false],
  ].map(([suspicion, isOutlier]) => ({ suspicion, isOutlier }));
  expect(rankingQuality(items, 3)).toMatchObject({ averagePrecision: (1 + 2 / 4) / 2, precisionAtK: 1.5 / 3 });
  expect(setQuality(new Set('ab'), new Set('bcd'))).toEqual({ precision: 1 / 2, recall: 1 / 3, f1: 2 / 5 });
  expect(normalizedMutualInformation([...'aabb'], [...'xxyy'])).toBeCloseTo(1, 12);
  expect(normalizedMutualInformation([...'aabb'], [...'xyxy'])).toBeCloseTo(0, 12);
  expect(normalizedMutualInformation([...'aabb'], [...'wxyz'])).toBeCloseTo(2 / 3, 12);
});
