import { nearOrder } from '../../graph/matrix/near-order.js';
import { bipartiteGraph, inverse, keepEntries, reordered, rowSums, type Sparse } from '../../graph/matrix/sparse.js';
import type { Arena } from '../../kernels/arena.js';
import type { Address } from '../../kernels/kernels.js';

/** A bipartite graph in the kernels' memory. Its vertices are renumbered to places: rows first, neighbours near each other. */
export interface WalkGraph {
  readonly rowCount: number;
  readonly size: number;
  /** u32 */
  readonly offsets: Address;
  readonly neighbours: Address;
  /** f64, or 0 where every weight is 1. */
  readonly weights: Address;
  /** f64, with weights. */
  readonly degrees: Address;
  /** u32: from a row to its place, and back. */
  readonly placeOfRow: Address;
  readonly rowAtPlace: Address;
}

/** The places of one connected component. */
export interface Component {
  readonly firstRow: number;
  readonly endRow: number;
  readonly firstColumn: number;
  readonly endColumn: number;
  readonly edges: number;
}

export interface PlacedGraph {
  readonly graph: WalkGraph;
  readonly placeOfRow: Uint32Array;
  componentOf(row: number): Component;
}

/** The matrix without the entries between parts. `parts` has the rows and then the columns. */
export function withinParts(matrix: Sparse, parts: Uint32Array): Sparse {
  return keepEntries(matrix, (row, column) => parts[row] === parts[matrix.rowCount + column]);
}

export function placeGraph(arena: Arena, matrix: Sparse): PlacedGraph {
  const { rowCount } = matrix;
  const plain = bipartiteGraph(matrix);
  const near = nearOrder(plain);
  const order = new Uint32Array(plain.rowCount);
  const componentOfRow = new Uint32Array(rowCount);
  const [rowBounds, columnBounds] = [[0], [rowCount]];
  for (let component = 0, rows = 0, columns = rowCount; component + 1 < near.bounds.length; component++) {
    for (let i = near.bounds[component]; i < near.bounds[component + 1]; i++) {
      const vertex = near.order[i];
      order[vertex < rowCount ? rows++ : columns++] = vertex;
      if (vertex < rowCount) componentOfRow[vertex] = component;
    }
    rowBounds.push(rows);
    columnBounds.push(columns);
  }
  const places = inverse(order);
  const placed = reordered(plain, order, places);
  const copy = (values: Uint32Array | Float64Array): Address => arena.copy(values, 'the bipartite graph');
  const { offsets } = placed;
  return {
    graph: {
      rowCount,
      size: order.length,
      offsets: copy(offsets),
      neighbours: copy(placed.columns),
      weights: matrix.values.every((value) => value === 1) ? 0 : copy(placed.values),
      degrees: copy(rowSums(placed)),
      placeOfRow: copy(places.subarray(0, rowCount)),
      rowAtPlace: copy(order.subarray(0, rowCount)),
    },
    placeOfRow: places,
    componentOf(row) {
      const at = componentOfRow[row];
      const [firstRow, endRow] = [rowBounds[at], rowBounds[at + 1]];
      return {
        firstRow,
        endRow,
        firstColumn: columnBounds[at],
        endColumn: columnBounds[at + 1],
        edges: offsets[endRow] - offsets[firstRow],
      };
    },
  };
}
