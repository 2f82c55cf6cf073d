// A balanced k-way partition with a small weighted cut, in the manner of METIS (Karypis and Kumar, 1998): coarsen the
// graph, split the coarsest by recursive bisection, and refine on the way back. Near linear in the edges.
import { Random } from '../../common/random.js';
import type { Sparse } from '../../graph/matrix/sparse.js';
import { cluster } from './cluster.js';
import { growHalf } from './grow.js';
import { contract, cutOf, type Level, totalSize } from './level.js';
import { Refiner } from './refine.js';

/** A part may be this much larger than the mean. */
const IMBALANCE = 0.03;
const BISECTION_IMBALANCE = 0.05;
/** Coarsening ends with about this many vertices for each part. */
const COARSE_VERTICES = 50;
/** A cluster holds at most this many vertices of mean size, since refinement needs levels to work on. */
const GROWTH = 16;
const BISECTION_TRIES = 6;
/** A graph of fewer entries is partitioned several times, and the best is kept. */
const ENTRIES_PER_ATTEMPT = 1_000_000;
const MOST_ATTEMPTS = 4;
/** Full parts block every move, so coarse levels are first refined with this much more room, and then balanced again. */
const LOOSENING = 1.1;

type Split = (level: Level) => Int32Array;

function refined(level: Level, parts: Int32Array, limits: readonly number[]): { parts: Int32Array; excess: number } {
  const refiner = new Refiner(level, parts, limits);
  refiner.balance();
  refiner.refine();
  return { parts, excess: refiner.excess };
}

function bestOf(attempts: number, level: Level, attempt: () => { parts: Int32Array; excess: number }): Int32Array {
  if (attempts === 1) return attempt().parts;
  const results = Array.from({ length: attempts }, attempt).map((result) => ({
    ...result,
    cut: cutOf(level, result.parts),
  }));
  return results.sort((a, b) => a.excess - b.excess || a.cut - b.cut)[0].parts;
}

function multilevel(level: Level, limits: readonly number[], split: Split): { parts: Int32Array; excess: number } {
  const total = totalSize(level);
  const fewest = COARSE_VERTICES * limits.length;
  const largest = Math.ceil(Math.min((GROWTH * total) / level.count, (2 * total) / fewest));
  const { groups, count } = level.count > fewest ? cluster(level, largest) : { groups: undefined, count: level.count };
  if (!groups || count > 0.9 * level.count) return refined(level, split(level), limits);
  const coarse = multilevel(contract(level, groups, count), limits, split).parts;
  for (let vertex = 0; vertex < level.count; vertex++) groups[vertex] = coarse[groups[vertex]];
  if (limits.length > 2 && total > 6 * level.count)
    refined(
      level,
      groups,
      limits.map((limit) => limit * LOOSENING),
    );
  return refined(level, groups, limits);
}

function bisectRecursively(level: Level, partCount: number, random: Random): Int32Array {
  if (partCount === 1 || level.count <= partCount)
    return new Int32Array(level.count).map((_, vertex) => vertex % partCount);
  const counts = [partCount >> 1, partCount - (partCount >> 1)];
  const targets = counts.map((count) => (totalSize(level) * count) / partCount);
  const limits = targets.map((target) => Math.ceil(target * (1 + BISECTION_IMBALANCE)));
  const split: Split = (coarsest) =>
    bestOf(BISECTION_TRIES, coarsest, () => refined(coarsest, growHalf(coarsest, targets[0], random), limits));
  const sides = multilevel(level, limits, split).parts;
  const parts = new Int32Array(level.count);
  for (const side of [0, 1]) {
    let count = 0;
    const ids = sides.map((own) => (own === side ? count++ : -1));
    const inner = bisectRecursively(contract(level, ids, count), counts[side], random);
    for (let vertex = 0; vertex < level.count; vertex++)
      if (ids[vertex] >= 0) parts[vertex] = side * counts[0] + inner[ids[vertex]];
  }
  return parts;
}

/** Gives each empty part one vertex of a part that has several. */
function fillEmptyParts(parts: Int32Array, partCount: number): void {
  const loads = new Int32Array(partCount);
  for (let vertex = 0; vertex < parts.length; vertex++) loads[parts[vertex]]++;
  for (let part = 0, vertex = 0; part < partCount; part++) {
    if (loads[part] > 0) continue;
    while (loads[parts[vertex]] < 2) vertex++;
    loads[parts[vertex]]--;
    parts[vertex] = part;
    loads[part] = 1;
  }
}

function levelOf({ rowCount: count, offsets, columns, values }: Sparse): Level {
  const weights = new Float32Array(values.length);
  let largest = 0;
  for (let entry = 0; entry < values.length; entry++) if (values[entry] > largest) largest = values[entry];
  // A power of two keeps whole weights exact, and brings any into the range of 32 bits.
  const scale = 2 ** -Math.floor(Math.log2(largest));
  for (let entry = 0; entry < values.length; entry++) weights[entry] = scale * values[entry] + 1e-30;
  const signed = ({ buffer, byteOffset, length }: Uint32Array): Int32Array =>
    new Int32Array(buffer, byteOffset, length);
  return {
    count,
    offsets: signed(offsets),
    neighbours: signed(columns),
    weights,
    sizes: new Int32Array(count).fill(1),
  };
}

/** Each vertex's part, for a symmetric adjacency matrix without loops and with at least `partCount` vertices. */
export function partitionGraph(graph: Sparse, partCount: number, seed: number): Uint32Array {
  const level = levelOf(graph);
  const random = new Random(seed);
  const mean = level.count / partCount;
  const limits = new Array(partCount).fill(Math.max(Math.ceil(mean), Math.floor(mean * (1 + IMBALANCE))));
  const attempts = Math.max(
    1,
    Math.min(MOST_ATTEMPTS, Math.floor(ENTRIES_PER_ATTEMPT / (level.neighbours.length + level.count))),
  );
  const parts = bestOf(attempts, level, () =>
    multilevel(level, limits, (coarsest) => bisectRecursively(coarsest, partCount, random)),
  );
  fillEmptyParts(parts, partCount);
  return new Uint32Array(parts.buffer);
}

export interface PartitionQuality {
  readonly parts: number;
  /** The weight of the edges between parts. */
  readonly cut: number;
  /** By what share the largest part exceeds the mean. */
  readonly imbalance: number;
}

export function qualityOf({ rowCount, offsets, columns, values }: Sparse, parts: Uint32Array): PartitionQuality {
  const loads = new Uint32Array(parts.reduce((most, part) => Math.max(most, part), 0) + 1);
  let cut = 0;
  for (let vertex = 0; vertex < rowCount; vertex++) {
    loads[parts[vertex]]++;
    for (let entry = offsets[vertex]; entry < offsets[vertex + 1]; entry++)
      if (parts[columns[entry]] > parts[vertex]) cut += values[entry];
  }
  return {
    parts: loads.length,
    cut,
    imbalance: (loads.reduce((most, load) => Math.max(most, load)) * loads.length) / rowCount - 1,
  };
}
