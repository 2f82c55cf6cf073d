// Local push for a walk with restart (Andersen, Chung and Lang, FOCS 2006). It ends when every vertex holds less than
// `threshold` × its degree, and costs at most 1 / (restart × threshold) steps for edges of weight 1.
//
// A vertex's state is 32 bytes, so that a step touches one cache line: residual, settled mass and degree (f64 each),
// and the range of its edges (two u32).
import { f64At, setU32, u32At } from './access';

function stateOf(states: usize, vertex: u32): usize {
  return states + ((vertex as usize) << 5);
}

export function preparePush(vertices: u32, offsets: usize, degrees: usize, states: usize): void {
  for (let vertex: u32 = 0; vertex < vertices; vertex++) {
    store<f64>(stateOf(states, vertex), f64At(degrees, vertex), 16);
    store<u32>(stateOf(states, vertex), u32At(offsets, vertex), 24);
    store<u32>(stateOf(states, vertex), u32At(offsets, vertex + 1), 28);
  }
}

/**
 * Afterwards a vertex's share of the walk is at least restart × (settled + residual). `queue` and `touched` have room
 * for one more than the `vertices`. Returns how many were touched.
 */
export function push(
  source: u32,
  threshold: f64,
  onward: f64,
  vertices: u32,
  neighbours: usize,
  weights: usize,
  states: usize,
  queue: usize,
  touched: usize,
): u32 {
  store<f64>(stateOf(states, source), 1);
  setU32(queue, 0, source);
  setU32(touched, 0, source);
  let count: u32 = 1;
  for (let head: u32 = 0, tail: u32 = 1; head !== tail; head = head === vertices ? 0 : head + 1) {
    const own = stateOf(states, u32At(queue, head));
    const mass = load<f64>(own);
    store<f64>(own, 0);
    store<f64>(own, load<f64>(own, 8) + mass, 8);
    const share = (onward * mass) / load<f64>(own, 16);
    for (let entry = load<u32>(own, 24), end = load<u32>(own, 28); entry < end; entry++) {
      const vertex = u32At(neighbours, entry);
      const state = stateOf(states, vertex);
      const before = load<f64>(state);
      const after = before + (weights ? share * f64At(weights, entry) : share);
      const limit = threshold * load<f64>(state, 16);
      store<f64>(state, after);
      // No branch here would be predictable.
      setU32(touched, count, vertex);
      count += u32((load<u64>(state, 8) | reinterpret<u64>(before)) === 0) & u32(after > 0);
      setU32(queue, tail, vertex);
      tail += u32(before <= limit) & u32(after > limit);
      if (tail > vertices) tail = 0;
    }
  }
  return count;
}

export function clearPush(states: usize, touched: usize, count: u32): void {
  for (let i: u32 = 0; i < count; i++) v128.store(stateOf(states, u32At(touched, i)), f64x2.splat(0));
}
