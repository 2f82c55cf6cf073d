// k nearest neighbours in a k-d tree. Examples that tie for the last place share it, so their order has no bearing.
import { type Learner, type Pile, type Point, pilesOf, squaredDistance } from './examples.js';

const NEIGHBOURS = 5;
const LEAF_SIZE = 12;

type Node = Pile[] | { readonly axis: number; readonly at: number; readonly below: Node; readonly above: Node };
type Found = { readonly pile: Pile; readonly distance: number }[];

function build(piles: Pile[], axis: number): Node {
  if (piles.length <= LEAF_SIZE) return piles;
  piles.sort((a, b) => a.point[axis] - b.point[axis]);
  const middle = piles.length >> 1;
  const next = (axis + 1) % piles[0].point.length;
  return {
    axis,
    at: piles[middle].point[axis],
    below: build(piles.slice(0, middle), next),
    above: build(piles.slice(middle), next),
  };
}

/** The distance within which `found` holds enough examples. */
function reachOf(found: Found): number {
  let count = 0;
  for (const { pile, distance } of found) {
    count += pile.total;
    if (count >= NEIGHBOURS) return distance;
  }
  return Infinity;
}

function search(node: Node, point: Point, found: Found): void {
  if (Array.isArray(node)) {
    for (const pile of node) {
      const distance = squaredDistance(pile.point, point);
      if (distance > reachOf(found)) continue;
      found.splice(found.findLastIndex((held) => held.distance <= distance) + 1, 0, { pile, distance });
      while (found[found.length - 1].distance > reachOf(found)) found.pop();
    }
    return;
  }
  const gap = point[node.axis] - node.at;
  search(gap < 0 ? node.below : node.above, point, found);
  if (gap ** 2 <= reachOf(found)) search(gap < 0 ? node.above : node.below, point, found);
}

export const nearestNeighbours: Learner = (examples) => {
  const tree = build(pilesOf(examples), 0);
  return (point) => {
    const found: Found = [];
    search(tree, point, found);
    const reach = found[found.length - 1].distance;
    const sum = (isLast: boolean, field: 'positives' | 'total'): number =>
      found.reduce((total, { pile, distance }) => total + ((distance === reach) === isLast ? pile[field] : 0), 0);
    const places = Math.min(NEIGHBOURS, examples.length);
    return (
      (sum(false, 'positives') + ((places - sum(false, 'total')) * sum(true, 'positives')) / sum(true, 'total')) /
      places
    );
  };
};
