// Exact relevance (Sun and others, ICDM 2005): the row part of u = (1-c) P u + c q, for 8 sources side by side.
// With β = (1-c)² and z = u / degree, the rows alone satisfy z = β D⁻¹ M C⁻¹ Mᵀ z + c q / degree. That matrix has its
// eigenvalues in [0, β], so Chebyshev iteration gains 0.31 a sweep at c = 0.15, where the paper's iteration gains 0.72.
// The L1 error of u is at most that of its residual over 1 - β, which is what is tested. A sweep costs one component.

import type { Heap } from '../../kernels/heap.js';
import type { Address } from '../../kernels/kernels.js';
import { notConverged, type Walk } from './walk.js';
import type { Component, WalkGraph } from './walk-graph.js';

export const LANES = 8;
const LINE_BYTES = 8 * LANES;
const SPARE_SWEEPS = 50;

/** Up to `LANES` rows of one component. */
export interface SourceBatch {
  readonly component: Component;
  readonly sources: readonly number[];
}

export function solverBytes(componentRows: number): number {
  return 3 * LINE_BYTES * componentRows;
}

/** Returns z: a line of lanes for each row of the component, from its first. It is valid until the scratch is used again. */
export function solve(
  heap: Heap,
  graph: WalkGraph,
  { component, sources }: SourceBatch,
  walk: Walk,
  scratch: Address,
): Float64Array {
  const { firstRow, endRow, firstColumn, endColumn } = component;
  const vectorBytes = LINE_BYTES * (endRow - firstRow);
  const vector = (address: Address): Float64Array => heap.f64(address, vectorBytes / 8);
  heap.bytes(scratch, 3 * vectorBytes).fill(0);
  const sums = scratch + 2 * vectorBytes;
  let [z, earlier] = [scratch, scratch + vectorBytes];
  if (component.edges === 0) return vector(z);

  // A walk that always restarts is one that all but always does, and that way nothing is divided by zero.
  const beta = Math.max(1e-100, (1 - walk.restart) ** 2);
  const sigma = beta / (2 - beta);
  const rate = sigma / (1 + Math.sqrt(1 - sigma ** 2));
  const mostSweeps = (2 * Math.log((walk.tolerance * (1 - beta)) / component.edges)) / Math.log(rate) + SPARE_SWEEPS;
  // The kernels count rows from the graph's first, in 32-bit addresses that wrap.
  const base = (address: Address): Address => (address - LINE_BYTES * firstRow) | 0;
  const lines = sources.map(
    (source, lane) => LANES * (heap.words[(graph.placeOfRow >>> 2) + source] - firstRow) + lane,
  );
  for (let sweep = 0, omega = 1; sweep < mostSweeps; sweep++) {
    if (sweep > 0)
      heap.kernels.throughColumns(
        firstColumn,
        endColumn,
        graph.offsets,
        graph.neighbours,
        graph.weights,
        graph.degrees,
        base(z),
        base(sums),
      );
    for (const line of lines) vector(sums)[line] += walk.restart / beta;
    const residual = heap.kernels.advanceRows(
      firstRow,
      endRow,
      graph.degrees,
      base(z),
      base(earlier),
      base(sums),
      beta,
      2 / (2 - beta),
      omega,
    );
    if (residual <= walk.tolerance * (1 - beta)) return vector(z);
    [z, earlier] = [earlier, z];
    omega = 1 / (1 - (sigma ** 2 * (sweep === 0 ? 2 : omega)) / 4);
  }
  throw notConverged(walk);
}
