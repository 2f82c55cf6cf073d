// A support vector classifier with a Gaussian kernel, C = 1 and γ = 1 / features, by sequential minimal optimization
// with the second-order choice of pairs (Fan, Chen and Lin, JMLR 2005). Examples at one point share one variable.
import { Random } from '../../common/random.js';
import { type Example, type Learner, type Point, pilesOf, squaredDistance } from './examples.js';

/** Training is about quadratic, so beyond this many distinct examples a sample is taken. */
const MOST_VARIABLES = 3000;
const TOLERANCE = 1e-3;
const MOST_STEPS = 100_000;

interface Variable {
  readonly point: Point;
  readonly sign: number;
  readonly bound: number;
}

function variablesOf(examples: readonly Example[]): Variable[] {
  const order = new Random(1).permutation(examples.length);
  for (let count = examples.length; ; count = Math.floor(0.7 * count)) {
    const piles = pilesOf(Array.from(order.subarray(0, count), (at) => examples[at]));
    const variables = piles
      .flatMap(({ point, positives, total }) => [
        { point, sign: 1, bound: positives },
        { point, sign: -1, bound: total - positives },
      ])
      .filter(({ bound }) => bound > 0);
    if (variables.length <= MOST_VARIABLES) return variables;
  }
}

/** Returns each variable's signed weight, and the offset. */
function optimize(
  variables: readonly Variable[],
  kernel: (a: Point, b: Point) => number,
): { weights: Float64Array; offset: number } {
  const count = variables.length;
  const rows: Float32Array[] = new Array(count);
  const rowOf = (i: number): Float32Array => {
    rows[i] ??= new Float32Array(count).map((_, j) => kernel(variables[i].point, variables[j].point));
    return rows[i];
  };
  const weights = new Float64Array(count);
  const highs = Float64Array.from(variables, ({ sign, bound }) => (sign > 0 ? bound : 0));
  const lows = Float64Array.from(variables, ({ sign, bound }) => (sign > 0 ? 0 : -bound));
  const slopes = Float64Array.from(variables, ({ sign }) => sign);
  for (let step = 0; ; step++) {
    let [up, steepest, flattest] = [0, -Infinity, Infinity];
    for (let i = 0; i < count; i++) {
      if (weights[i] < highs[i] && slopes[i] > steepest) [up, steepest] = [i, slopes[i]];
      if (weights[i] > lows[i] && slopes[i] < flattest) flattest = slopes[i];
    }
    if (steepest - flattest < TOLERANCE || step === MOST_STEPS) return { weights, offset: (steepest + flattest) / 2 };
    const upRow = rowOf(up);
    const curvature = (j: number): number => Math.max(1e-12, 2 - 2 * upRow[j]);
    let [down, gain] = [0, 0];
    for (let j = 0; j < count; j++) {
      const own = weights[j] > lows[j] && slopes[j] < steepest ? (steepest - slopes[j]) ** 2 / curvature(j) : 0;
      if (own > gain) [down, gain] = [j, own];
    }
    const move = Math.min(
      (steepest - slopes[down]) / curvature(down),
      highs[up] - weights[up],
      weights[down] - lows[down],
    );
    const downRow = rowOf(down);
    weights[up] += move;
    weights[down] -= move;
    for (let i = 0; i < count; i++) slopes[i] -= move * (upRow[i] - downRow[i]);
  }
}

export const supportVectors: Learner = (examples) => {
  const variables = variablesOf(examples);
  if (variables.every(({ sign }) => sign === variables[0].sign)) return () => Number(variables[0].sign > 0);
  const kernel = (a: Point, b: Point): number => Math.exp(-squaredDistance(a, b) / a.length);
  const { weights, offset } = optimize(variables, kernel);
  const support = variables.map(({ point }, i) => ({ point, weight: weights[i] })).filter(({ weight }) => weight !== 0);
  return (point) =>
    Number(support.reduce((total, vector) => total + vector.weight * kernel(vector.point, point), offset) > 0);
};
