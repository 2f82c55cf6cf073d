import { memo } from '../../common/memo.js';
import { mean } from '../metrics.js';

export type Point = readonly number[];

export interface Example {
  readonly point: Point;
  readonly isPositive: boolean;
}

/** All the examples at one point. Degrees and shares repeat so much that this shrinks the work many times. */
export interface Pile {
  readonly point: Point;
  positives: number;
  total: number;
}

/** From a point to its leaning, between 0 and 1. Above a half is positive. */
export type Model = (point: Point) => number;
export type Learner = (examples: readonly Example[]) => Model;

export function pilesOf(examples: readonly Example[]): Pile[] {
  const piles = new Map<string, Pile>();
  for (const { point, isPositive } of examples) {
    const pile = memo(piles, point.join(), () => ({ point, positives: 0, total: 0 }));
    pile.positives += Number(isPositive);
    pile.total++;
  }
  return [...piles.values()];
}

export function squaredDistance(a: Point, b: Point): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += (a[i] - b[i]) ** 2;
  return total;
}

/** Gives a learner features of mean 0 and variance 1, and asks its model once for each distinct point. */
export function standardized(learner: Learner): Learner {
  return (examples) => {
    const scales = examples[0].point.map((_, i) => {
      const centre = mean(examples.map(({ point }) => point[i]));
      return { centre, spread: Math.sqrt(mean(examples.map(({ point }) => (point[i] - centre) ** 2))) || 1 };
    });
    const scale = (point: Point): Point => point.map((value, i) => (value - scales[i].centre) / scales[i].spread);
    const model = learner(examples.map(({ point, isPositive }) => ({ point: scale(point), isPositive })));
    const answers = new Map<string, number>();
    return (point) => memo(answers, point.join(), () => model(scale(point)));
  };
}
