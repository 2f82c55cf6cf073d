/** An undirected graph whose vertices each stand for `sizes` of the original ones. Every edge is there both ways. */
export interface Level {
  readonly count: number;
  readonly offsets: Int32Array;
  readonly neighbours: Int32Array;
  readonly weights: Float32Array;
  readonly sizes: Int32Array;
}

export function totalSize({ sizes }: Level): number {
  let total = 0;
  for (let vertex = 0; vertex < sizes.length; vertex++) total += sizes[vertex];
  return total;
}

/** Sums weights by some label, for one vertex at a time. */
export class Tally {
  length = 0;
  readonly labels: Int32Array;
  readonly sums: Float64Array;

  constructor(labelCount: number) {
    this.labels = new Int32Array(labelCount + 1);
    this.sums = new Float64Array(labelCount);
  }

  /** Adds the vertex's edges, by the label at their other end. */
  add({ offsets, neighbours, weights }: Level, vertex: number, labelOf: Int32Array): void {
    const { labels, sums } = this;
    let { length } = this;
    for (let entry = offsets[vertex], end = offsets[vertex + 1]; entry < end; entry++) {
      const label = labelOf[neighbours[entry]];
      labels[length] = label;
      length += +(sums[label] === 0);
      sums[label] += weights[entry];
    }
    this.length = length;
  }

  clear(): void {
    for (let i = 0; i < this.length; i++) this.sums[this.labels[i]] = 0;
    this.length = 0;
  }
}

/** One vertex for each group. A vertex of group -1 is left out, which makes this take subgraphs too. */
export function contract(level: Level, groups: Int32Array, count: number): Level {
  // Lists of members, with the vertices that are left out in an extra group.
  const labels = groups.includes(-1) ? groups.map((group) => (group < 0 ? count : group)) : groups;
  const heads = new Int32Array(count + 1).fill(-1);
  const next = new Int32Array(level.count);
  for (let vertex = level.count - 1; vertex >= 0; vertex--) {
    next[vertex] = heads[labels[vertex]];
    heads[labels[vertex]] = vertex;
  }
  const offsets = new Int32Array(count + 1);
  const neighbours = new Int32Array(level.neighbours.length);
  const weights = new Float32Array(neighbours.length);
  const sizes = new Int32Array(count);
  const tally = new Tally(count + 1);
  for (let group = 0, length = 0; group < count; offsets[++group] = length) {
    for (let vertex = heads[group]; vertex >= 0; vertex = next[vertex]) {
      sizes[group] += level.sizes[vertex];
      tally.add(level, vertex, labels);
    }
    for (let i = 0; i < tally.length; i++) {
      const other = tally.labels[i];
      if (other === group || other === count) continue;
      neighbours[length] = other;
      weights[length++] = tally.sums[other];
    }
    tally.clear();
  }
  return { count, offsets, neighbours: neighbours.subarray(0, offsets[count]), weights, sizes };
}

export function cutOf({ count, offsets, neighbours, weights }: Level, parts: Int32Array): number {
  let cut = 0;
  for (let vertex = 0; vertex < count; vertex++) {
    for (let entry = offsets[vertex]; entry < offsets[vertex + 1]; entry++)
      if (parts[neighbours[entry]] !== parts[vertex]) cut += weights[entry];
  }
  return cut / 2;
}
