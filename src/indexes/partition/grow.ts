import { MaxHeap } from '../../common/collections/max-heap.js';
import type { Random } from '../../common/random.js';
import type { Level } from './level.js';

/** Two parts, of which part 0 is grown from a random vertex to about `wanted`, always by the vertex that cuts least. */
export function growHalf(
  { count, offsets, neighbours, weights, sizes }: Level,
  wanted: number,
  random: Random,
): Int32Array {
  const parts = new Int32Array(count).fill(1);
  const frontier = new MaxHeap(count);
  const seeds = random.permutation(count);
  const degreeOf = (vertex: number): number => {
    let degree = 0;
    for (let entry = offsets[vertex]; entry < offsets[vertex + 1]; entry++) degree += weights[entry];
    return degree;
  };
  for (let size = 0, seed = 0; size < wanted && (frontier.size > 0 || seed < count); ) {
    const vertex = frontier.size > 0 ? frontier.pop() : seeds[seed++];
    if (parts[vertex] === 0 || size + sizes[vertex] / 2 > wanted) continue;
    parts[vertex] = 0;
    size += sizes[vertex];
    for (let entry = offsets[vertex]; entry < offsets[vertex + 1]; entry++) {
      const other = neighbours[entry];
      if (parts[other] === 1)
        frontier.set(other, (frontier.has(other) ? frontier.keyOf(other) : -degreeOf(other)) + 2 * weights[entry]);
    }
  }
  return parts;
}
