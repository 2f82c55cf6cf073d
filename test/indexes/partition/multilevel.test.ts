import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bipartiteGraph } from '../../../src/graph/matrix/sparse.js';
import { metisGraph } from '../../../src/indexes/partition/metis-files.js';
import { partitionGraph, qualityOf } from '../../../src/indexes/partition/multilevel.js';
import { sparseOf } from '../../support/networks.js';

it('gives balanced parts, none empty, for any graph and any number of them', () => {
  const check = (size, edges, share) => {
    const graph = bipartiteGraph(
      sparseOf(
        edges.map(([a, b, weight]) => [a % size, b % size, weight]),
        size,
      ),
    );
    const count = Math.max(1, Math.round(share ** 3 * 2 * size));
    const loads = new Array(count).fill(0);
    for (const part of partitionGraph(graph, count, 1)) loads[part]++;
    expect(Math.min(...loads)).toBeGreaterThan(0);
    expect(Math.max(...loads)).toBeLessThanOrEqual(Math.max(Math.ceil((2 * size) / count), (1.03 * 2 * size) / count));
  };
  const edge = fc.tuple(fc.oneof(fc.nat(3), fc.nat(999)), fc.nat(999), fc.constantFrom(1, 1, 7, 1e-9, 1e25));
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 400 }),
      fc.array(edge, { maxLength: 900, size: 'max' }),
      fc.nat(100).map((n) => n / 100),
      check,
    ),
    { seed: 1, numRuns: 60 },
  );
});

it('finds the light edges between planted blocks', () => {
  const edges = [];
  for (let a = 0; a < 800; a++) {
    for (const step of [0, 1, 7, 31]) edges.push([a, a - (a % 100) + ((a + step) % 100), 5]);
    edges.push([a, (a + 100 + 100 * (a % 7)) % 800, 1]);
  }
  const graph = bipartiteGraph(sparseOf(edges, 800));
  expect(qualityOf(graph, partitionGraph(graph, 8, 1))).toEqual({ parts: 8, cut: 800, imbalance: 0 });
});

it('writes the format of METIS', () => {
  expect(
    [
      ...metisGraph(
        bipartiteGraph(
          sparseOf(
            [
              [0, 0, 2],
              [0, 1, 3],
            ],
            2,
          ),
        ),
      ),
    ].join(''),
  ).toBe('4 2 001\n3 2 4 3\n\n1 2\n1 3\n');
});
