// An accumulator is a dense f64 array of non-negative sums, with a list of the places that are not zero.
// A sparse vector is `length` u32 ids beside f64 values. Every kernel here costs O(length).
import { f64At, setF64, setU32, u32At } from './access';

/** Adds `amount` at `id`, and returns the new length of the list. It has no branch, since none would be predictable. */
export function accumulate(sums: usize, touched: usize, count: u32, id: u32, amount: f64): u32 {
  const before = f64At(sums, id);
  setF64(sums, id, before + amount);
  setU32(touched, count, id);
  return count + (u32(reinterpret<u64>(before) === 0) & u32(reinterpret<u64>(amount) !== 0));
}

/** sums += scale × vector. Returns the new length of the list. */
export function scatter(
  ids: usize,
  values: usize,
  length: u32,
  scale: f64,
  sums: usize,
  touched: usize,
  count: u32,
): u32 {
  for (let i: u32 = 0; i < length; i++) {
    count = accumulate(sums, touched, count, u32At(ids, i), scale * f64At(values, i));
  }
  return count;
}

/** Moves the sums at `ids` into `values`, leaving zeros. Returns the largest. */
export function collect(sums: usize, ids: usize, length: u32, values: usize): f64 {
  // Non-negative doubles sort as their bits do, and integer comparison is the cheaper one.
  let largest: u64 = 0;
  for (let i: u32 = 0; i < length; i++) {
    const id = u32At(ids, i);
    const value = f64At(sums, id);
    setF64(values, i, value);
    setF64(sums, id, 0);
    largest = max(largest, reinterpret<u64>(value));
  }
  return reinterpret<f64>(largest);
}

export function clearAt(sums: usize, ids: usize, length: u32): void {
  for (let i: u32 = 0; i < length; i++) setF64(sums, u32At(ids, i), 0);
}

/** vector · sums */
export function dot(ids: usize, values: usize, length: u32, sums: usize): f64 {
  let pairs = f64x2.splat(0);
  let i: u32 = 0;
  for (; i + 1 < length; i += 2) {
    const gathered = f64x2(f64At(sums, u32At(ids, i)), f64At(sums, u32At(ids, i + 1)));
    pairs = f64x2.add(pairs, f64x2.mul(gathered, v128.load(values + ((i as usize) << 3))));
  }
  const last: f64 = i < length ? f64At(values, i) * f64At(sums, u32At(ids, i)) : 0;
  return f64x2.extract_lane(pairs, 0) + f64x2.extract_lane(pairs, 1) + last;
}

/** vector · vector */
export function squaredNorm(values: usize, length: u32): f64 {
  let total: f64 = 0;
  for (let i: u32 = 0; i < length; i++) total += f64At(values, i) * f64At(values, i);
  return total;
}
