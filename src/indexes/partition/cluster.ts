// Coarsening by label propagation with a limit on a cluster's size (Meyerhenke, Sanders and Schulz, SEA 2014). On graphs
// with hubs it shrinks far faster than the matchings of METIS, which can pair a hub with one neighbour only.
import { type Level, Tally } from './level.js';

/** Above this many vertices, a second round costs more time than it saves cut. */
const MOST_FOR_TWO_ROUNDS = 200_000;

class Clustering {
  count: number;
  readonly labels: Int32Array;
  readonly sizes: Int32Array;
  /** The cluster that a vertex is most tied to, whether or not that has room. */
  private readonly favourites: Int32Array;
  private readonly tally: Tally;

  constructor(
    private readonly level: Level,
    private readonly largest: number,
  ) {
    this.count = level.count;
    this.labels = new Int32Array(level.count);
    for (let vertex = 0; vertex < level.count; vertex++) this.labels[vertex] = vertex;
    this.sizes = level.sizes.slice();
    this.favourites = new Int32Array(level.count);
    this.tally = new Tally(level.count);
  }

  /** Moves each vertex to the cluster that it is most tied to, and to the smaller on a tie. */
  propagate(): void {
    const { level, labels, sizes, tally, largest } = this;
    // Backwards, so that a bipartite graph's columns gather round its rows.
    for (let vertex = level.count - 1; vertex >= 0; vertex--) {
      const own = labels[vertex];
      const size = level.sizes[vertex];
      tally.add(level, vertex, labels);
      let best = own;
      let bestTie = 0;
      let favourite = level.count;
      let strongest = 0;
      sizes[own] -= size;
      for (let j = 0; j < tally.length; j++) {
        const label = tally.labels[j];
        // A large cluster has many ties by chance alone.
        const tie = size > 1 ? tally.sums[label] / Math.sqrt(sizes[label] + size) : tally.sums[label];
        tally.sums[label] = 0;
        if (tie > strongest) {
          strongest = tie;
          favourite = label;
        }
        if (tie < bestTie || sizes[label] + size > largest || (tie === bestTie && sizes[label] >= sizes[best]))
          continue;
        best = label;
        bestTie = tie;
      }
      tally.length = 0;
      this.favourites[vertex] = favourite;
      sizes[best] += size;
      labels[vertex] = best;
      if (best !== own && sizes[own] === 0) this.count--;
    }
  }

  /** Joins the vertices that are still alone and share a favourite, or have no edge, so that coarsening never stalls. */
  joinLoners(): void {
    const { level, labels, sizes } = this;
    const open = new Int32Array(level.count + 1).fill(-1);
    for (let vertex = 0; vertex < level.count; vertex++) {
      const size = level.sizes[vertex];
      if (sizes[labels[vertex]] !== size) continue;
      const company = open[this.favourites[vertex]];
      if (company < 0 || sizes[company] + size > this.largest) open[this.favourites[vertex]] = labels[vertex];
      else {
        sizes[labels[vertex]] = 0;
        sizes[company] += size;
        labels[vertex] = company;
      }
    }
  }
}

/** Groups the vertices into clusters of at most `largest` original ones, numbered from 0. */
export function cluster(level: Level, largest: number): { groups: Int32Array; count: number } {
  const clustering = new Clustering(level, largest);

  clustering.propagate();
  if (level.count <= MOST_FOR_TWO_ROUNDS) clustering.propagate();
  if (clustering.count > level.count / 2) clustering.joinLoners();
  const groups = clustering.labels;
  const numbers = new Int32Array(level.count);
  let count = 0;
  for (let vertex = 0; vertex < level.count; vertex++) {
    numbers[groups[vertex]] ||= ++count;
    groups[vertex] = numbers[groups[vertex]] - 1;
  }
  return { groups, count };
}
