// The two halves of a Chebyshev sweep for z = β D⁻¹ M C⁻¹ Mᵀ z + b, where D and C hold the degrees of M's rows and
// columns. A vector has 8 f64 lanes for each row, one a source, which is one cache line. Each half costs one pass.
import { f64At, u32At } from './access';

/** sums += M C⁻¹ Mᵀ z, over some columns of the bipartite graph. `weights` is 0 where every entry is 1. */
export function throughColumns(
  first: u32,
  end: u32,
  offsets: usize,
  rows: usize,
  weights: usize,
  degrees: usize,
  z: usize,
  sums: usize,
): void {
  for (let column = first; column < end; column++) {
    const start = u32At(offsets, column);
    const stop = u32At(offsets, column + 1);
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let entry = start; entry < stop; entry++) {
      const line = z + ((u32At(rows, entry) as usize) << 6);
      const weight = f64x2.splat(weights ? f64At(weights, entry) : 1);
      a = f64x2.add(a, f64x2.mul(weight, v128.load(line)));
      b = f64x2.add(b, f64x2.mul(weight, v128.load(line, 16)));
      c = f64x2.add(c, f64x2.mul(weight, v128.load(line, 32)));
      d = f64x2.add(d, f64x2.mul(weight, v128.load(line, 48)));
    }
    const share = 1 / f64At(degrees, column);
    for (let entry = start; entry < stop; entry++) {
      const line = sums + ((u32At(rows, entry) as usize) << 6);
      const weight = f64x2.splat(weights ? share * f64At(weights, entry) : share);
      v128.store(line, f64x2.add(v128.load(line), f64x2.mul(weight, a)));
      v128.store(line, f64x2.add(v128.load(line, 16), f64x2.mul(weight, b)), 16);
      v128.store(line, f64x2.add(v128.load(line, 32), f64x2.mul(weight, c)), 32);
      v128.store(line, f64x2.add(v128.load(line, 48), f64x2.mul(weight, d)), 48);
    }
  }
}

/** Moves two lanes, and returns the size of their residual. */
function advancePair(z: usize, earlier: usize, sums: usize, scale: v128, gamma: v128, omega: v128): v128 {
  const now = v128.load(z);
  const before = v128.load(earlier);
  const residual = f64x2.sub(f64x2.mul(scale, v128.load(sums)), now);
  const target = f64x2.add(now, f64x2.mul(gamma, residual));
  v128.store(earlier, f64x2.add(before, f64x2.mul(omega, f64x2.sub(target, before))));
  v128.store(sums, f64x2.splat(0));
  return f64x2.abs(residual);
}

/**
 * With the residual r = β D⁻¹ sums - z, sets earlier += ω (z + γ r - earlier), which makes it the next z, and zeroes the
 * sums. Returns the largest L1 norm of D r among the lanes.
 */
export function advanceRows(
  first: u32,
  end: u32,
  degrees: usize,
  z: usize,
  earlier: usize,
  sums: usize,
  beta: f64,
  gamma: f64,
  omega: f64,
): f64 {
  const gammas = f64x2.splat(gamma);
  const omegas = f64x2.splat(omega);
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (let row = first; row < end; row++) {
    const at = (row as usize) << 6;
    const degree = f64x2.splat(f64At(degrees, row));
    const scale = f64x2.splat(beta / f64At(degrees, row));
    a = f64x2.add(a, f64x2.mul(degree, advancePair(z + at, earlier + at, sums + at, scale, gammas, omegas)));
    b = f64x2.add(
      b,
      f64x2.mul(degree, advancePair(z + at + 16, earlier + at + 16, sums + at + 16, scale, gammas, omegas)),
    );
    c = f64x2.add(
      c,
      f64x2.mul(degree, advancePair(z + at + 32, earlier + at + 32, sums + at + 32, scale, gammas, omegas)),
    );
    d = f64x2.add(
      d,
      f64x2.mul(degree, advancePair(z + at + 48, earlier + at + 48, sums + at + 48, scale, gammas, omegas)),
    );
  }
  const largest = f64x2.max(f64x2.max(a, b), f64x2.max(c, d));
  return max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
}
