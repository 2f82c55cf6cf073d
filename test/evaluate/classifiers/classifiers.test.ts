import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Random } from '../../../src/common/random.js';
import { classQuality } from '../../../src/evaluate/metrics.js';
import { LEARNERS } from '../../../src/evaluate/prediction/protocols.js';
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
