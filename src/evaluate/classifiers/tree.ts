// A decision tree by the Gini index (CART). Each feature is sorted once, so a level of the tree costs one pass.
import { type Learner, type Pile, pilesOf } from './examples.js';

const MOST_DEPTH = 200;

type Node = number | { readonly axis: number; readonly at: number; readonly below: Node; readonly above: Node };

/** The Gini index times the number of examples, halved. */
const impurity = (positives: number, total: number): number => (positives * (total - positives)) / total;

/** `byAxis` has the same piles in the order of each feature. */
function grow(byAxis: readonly Pile[][], smallestLeaf: number, depth: number): Node {
  const positives = byAxis[0].reduce((sum, pile) => sum + pile.positives, 0);
  const total = byAxis[0].reduce((sum, pile) => sum + pile.total, 0);
  if (positives === 0 || positives === total || depth === MOST_DEPTH) return positives / total;
  let best = { cost: Infinity, axis: 0, at: 0 };
  for (const [axis, piles] of byAxis.entries()) {
    for (let i = 0, leftPositives = 0, left = 0; i + 1 < piles.length; i++) {
      leftPositives += piles[i].positives;
      left += piles[i].total;
      const [here, next] = [piles[i].point[axis], piles[i + 1].point[axis]];
      if (next - here < 1e-7 || Math.min(left, total - left) < smallestLeaf) continue;
      const cost = impurity(leftPositives, left) + impurity(positives - leftPositives, total - left);
      if (cost < best.cost) best = { cost, axis, at: (here + next) / 2 };
    }
  }
  if (best.cost === Infinity) return positives / total;
  const { axis, at } = best;
  const side = (isBelow: boolean): Node =>
    grow(
      byAxis.map((piles) => piles.filter(({ point }) => point[axis] <= at === isBelow)),
      smallestLeaf,
      depth + 1,
    );
  return { axis, at, below: side(true), above: side(false) };
}

/** Its leaning is the share of positives in a leaf. */
export function decisionTree(smallestLeaf = 1): Learner {
  return (examples) => {
    const piles = pilesOf(examples);
    const root = grow(
      piles[0].point.map((_, axis) => piles.toSorted((a, b) => a.point[axis] - b.point[axis])),
      smallestLeaf,
      0,
    );
    return (point) => {
      let node = root;
      while (typeof node !== 'number') node = point[node.axis] <= node.at ? node.below : node.above;
      return node;
    };
  };
}
