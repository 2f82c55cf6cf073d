// K-way refinement in the manner of Fiduccia and Mattheyses: make the best move again and again, also at a loss, and
// then go back to the best state that was seen. A key in the queue is an upper bound, made exact when it comes up.
import { MaxHeap } from '../../common/collections/max-heap.js';
import { type Level, Tally } from './level.js';

const MOST_PASSES = 6;
/** Passes end once one gains less than this share of the cut. */
const LEAST_GAIN = 0.008;
/** A pass ends after this many moves without a new best, or this share of the boundary if that is more. */
const PATIENCE = 30;
const PATIENCE_SHARE = 0.02;
const NONE = -1;

export class Refiner {
  private readonly loads: Int32Array;
  private readonly tally: Tally;
  private readonly queue: MaxHeap;
  private readonly movedInPass: Int32Array;
  private readonly moves: number[] = [];
  private pass = 0;
  /** Of the move that `bestTarget` found. */
  private gain = 0;

  /** `limits` has the most that each part may hold. `parts` is improved in place. */
  constructor(
    private readonly level: Level,
    private readonly parts: Int32Array,
    private readonly limits: readonly number[],
  ) {
    this.loads = new Int32Array(limits.length);
    for (let vertex = 0; vertex < level.count; vertex++) this.loads[parts[vertex]] += level.sizes[vertex];
    this.tally = new Tally(limits.length);
    this.queue = new MaxHeap(level.count);
    this.movedInPass = new Int32Array(level.count);
  }

  get excess(): number {
    return this.limits.reduce((total, limit, part) => total + Math.max(0, this.loads[part] - limit), 0);
  }

  /** Moves out of parts that are too full whatever costs least for its size. */
  balance(): void {
    const { level, parts, loads, limits, queue } = this;
    const isOver = (vertex: number): boolean => loads[parts[vertex]] > limits[parts[vertex]];
    const roomiest = (): number =>
      limits.reduce((best, limit, part) => (limit - loads[part] > limits[best] - loads[best] ? part : best), 0);
    if (this.excess === 0) return;
    const enqueue = (vertex: number, fallback: number): void => {
      if (this.bestTarget(vertex, fallback) !== NONE) queue.set(vertex, this.gain / level.sizes[vertex]);
    };
    let fallback = roomiest();
    for (let vertex = 0; vertex < level.count; vertex++) if (isOver(vertex)) enqueue(vertex, fallback);
    while (queue.size > 0) {
      const vertex = queue.pop();
      const target = isOver(vertex) ? this.bestTarget(vertex, fallback) : NONE;
      if (target === NONE) continue;
      if (this.gain / level.sizes[vertex] < queue.topKey) {
        queue.set(vertex, this.gain / level.sizes[vertex]);
        continue;
      }
      this.move(vertex, target);
      if (target === fallback) fallback = roomiest();
      this.raiseNeighbours(vertex, NONE);
    }
  }

  refine(): void {
    const { count, offsets, neighbours, weights } = this.level;
    const { parts } = this;
    let candidates: number[] = [];
    let cut = 0;
    for (let vertex = 0; vertex < count; vertex++) {
      const before = cut;
      for (let entry = offsets[vertex]; entry < offsets[vertex + 1]; entry++)
        if (parts[neighbours[entry]] !== parts[vertex]) cut += weights[entry];
      if (cut > before) candidates.push(vertex);
    }
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const gain = this.improve(candidates);
      if (gain <= (cut / 2) * LEAST_GAIN) return;
      candidates = [...new Set(candidates)];
    }
  }

  /** One pass. Vertices that come to lie on a boundary are added to the candidates. */
  private improve(candidates: number[]): number {
    const { queue, moves, parts } = this;
    const patience = Math.max(PATIENCE, candidates.length * PATIENCE_SHARE);
    this.pass++;
    for (const vertex of candidates) if (this.bestTarget(vertex, NONE) !== NONE) queue.set(vertex, this.gain);
    let [total, best, bestLength] = [0, 0, 0];
    while (queue.size > 0 && moves.length - bestLength < 2 * patience) {
      const vertex = queue.pop();
      const target = this.bestTarget(vertex, NONE);
      if (target === NONE) continue;
      if (this.gain < queue.topKey) {
        queue.set(vertex, this.gain);
        continue;
      }
      const from = parts[vertex];
      total += this.gain;
      moves.push(vertex, from);
      this.movedInPass[vertex] = this.pass;
      this.move(vertex, target);
      if (total >= best) [best, bestLength] = [total, moves.length];
      this.raiseNeighbours(vertex, from, candidates);
    }
    for (let at = moves.length - 2; at >= bestLength; at -= 2) this.move(moves[at], moves[at + 1]);
    moves.length = 0;
    queue.clear();
    return best;
  }

  /** Raises the keys of those who would now gain by following the vertex. */
  private raiseNeighbours(vertex: number, from: number, candidates?: number[]): void {
    const { offsets, neighbours, weights } = this.level;
    const { queue, parts } = this;
    for (let entry = offsets[vertex]; entry < offsets[vertex + 1]; entry++) {
      const other = neighbours[entry];
      if (parts[other] === parts[vertex]) continue;
      if (queue.has(other))
        queue.set(other, queue.keyOf(other) + (parts[other] === from || from === NONE ? 2 : 1) * weights[entry]);
      else if (candidates && this.movedInPass[other] !== this.pass && this.bestTarget(other, NONE) !== NONE) {
        queue.set(other, this.gain);
        candidates.push(other);
      }
    }
  }

  /** Of the neighbouring parts with room, and `fallback`, the one that the vertex gains most by moving to. */
  private bestTarget(vertex: number, fallback: number): number {
    const { tally, loads, limits } = this;
    const own = this.parts[vertex];
    const size = this.level.sizes[vertex];
    if (loads[own] === size) return NONE;
    tally.add(this.level, vertex, this.parts);
    let best = fallback !== NONE && fallback !== own && loads[fallback] + size <= limits[fallback] ? fallback : NONE;
    let bestTie = 0;
    for (let i = 0; i < tally.length; i++) {
      const part = tally.labels[i];
      const tie = tally.sums[part];
      if (
        part === own ||
        tie < bestTie ||
        loads[part] + size > limits[part] ||
        (tie === bestTie && loads[part] >= loads[best])
      )
        continue;
      best = part;
      bestTie = tie;
    }
    this.gain = bestTie - tally.sums[own];
    tally.clear();
    return best;
  }

  private move(vertex: number, target: number): void {
    this.loads[this.parts[vertex]] -= this.level.sizes[vertex];
    this.loads[target] += this.level.sizes[vertex];
    this.parts[vertex] = target;
  }
}
