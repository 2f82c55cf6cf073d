import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Random } from '../../../src/common/random.js';
import { classQuality } from '../../../src/evaluate/metrics.js';
import { LEARNERS } from '../../../src/evaluate/prediction/protocols.js';
import { betweenness, pageRank } from '../../../src/graph/matrix/centrality.js';
import { ROOT } from '../../support/files.js';
import { findProgram, needs } from '../../support/needs.js';

it("come within 0.02 of scikit-learn's F-score", needs('python3'), () => {
  const random = new Random(1);
  const examples = Array.from({ length: 2500 }, () => {
    const point = [random.fraction(), 100 * random.fraction() ** 3, random.below(4)];
    return { point, isPositive: Math.sin(7 * point[0]) + point[1] / 50 - point[2] / 3 + random.fraction() > 0.6 };
  });
  const [training, test] = [examples.slice(0, 2000), examples.slice(2000)];
  const { stdout } = spawnSync(findProgram('python3'), [join(ROOT, 'bench/peers/classifiers.py')], {
    input: JSON.stringify([{ training, test }]),
    encoding: 'utf8',
  });
  const [theirs] = JSON.parse(stdout);
  for (const [name, learn] of Object.entries(LEARNERS)) {
    const model = learn(training);
    const own = classQuality(
      test.map(({ point }) => model(point) > 0.5),
      test.map(({ isPositive }) => isPositive),
    ).f_score;
    expect(Math.abs(own - theirs[name]), name).toBeLessThan(0.02);
  }
});

it('gives the centralities of a star, and of a square with two shortest paths', () => {
  const star = { offsets: Uint32Array.of(0, 3, 4, 5, 6), columns: Uint32Array.of(1, 2, 3, 0, 0, 0) };
  const square = { offsets: Uint32Array.of(0, 2, 4, 6, 8), columns: Uint32Array.of(1, 3, 0, 2, 1, 3, 0, 2) };
  expect(pageRank(star)[0]).toBeCloseTo((0.15 / 4 + 0.85) / 1.85, 4);
  expect(betweenness(star, new Random(1))).toEqual({ values: Float64Array.of(1, 0, 0, 0), isSampled: false });
  expect([...betweenness(square, new Random(1)).values]).toEqual(new Array(4).fill(1 / 6));
});
