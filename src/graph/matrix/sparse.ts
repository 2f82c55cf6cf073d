/** A CSR matrix in plain arrays, with each column at most once a row and no zero. */
export interface Sparse {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly offsets: Uint32Array;
  readonly columns: Uint32Array;
  readonly values: Float64Array;
}

export function rowLength({ offsets }: Pick<Sparse, 'offsets'>, row: number): number {
  return offsets[row + 1] - offsets[row];
}

export function rowOf({ offsets, columns }: Pick<Sparse, 'offsets' | 'columns'>, row: number): Uint32Array {
  return columns.subarray(offsets[row], offsets[row + 1]);
}

/** For a row whose columns ascend. */
export function hasEntry({ offsets, columns }: Sparse, row: number, column: number): boolean {
  let low = offsets[row];
  for (let high = offsets[row + 1]; low < high; ) {
    const middle = (low + high) >>> 1;
    if (columns[middle] < column) low = middle + 1;
    else high = middle;
  }
  return low < offsets[row + 1] && columns[low] === column;
}

/** The rows with the most entries, longest first. */
export function longestRows(matrix: Sparse, count: number): number[] {
  return Array.from({ length: matrix.rowCount }, (_, row) => row)
    .sort((a, b) => rowLength(matrix, b) - rowLength(matrix, a))
    .slice(0, count);
}

export function rowSums({ rowCount, offsets, values }: Sparse): Float64Array {
  const sums = new Float64Array(rowCount);
  for (let row = 0; row < rowCount; row++) {
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) sums[row] += values[entry];
  }
  return sums;
}

/** Its rows have their columns in ascending order. */
export function transpose({ rowCount, columnCount, offsets, columns, values }: Sparse): Sparse {
  const starts = new Uint32Array(columnCount + 1);
  for (let entry = 0; entry < columns.length; entry++) starts[columns[entry] + 1]++;
  for (let column = 0; column < columnCount; column++) starts[column + 1] += starts[column];
  const next = starts.slice();
  const rows = new Uint32Array(columns.length);
  const moved = new Float64Array(columns.length);
  for (let row = 0; row < rowCount; row++) {
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
      const place = next[columns[entry]]++;
      rows[place] = row;
      moved[place] = values[entry];
    }
  }
  return { rowCount: columnCount, columnCount: rowCount, offsets: starts, columns: rows, values: moved };
}

export function keepEntries(matrix: Sparse, isKept: (row: number, column: number) => boolean): Sparse {
  const offsets = new Uint32Array(matrix.rowCount + 1);
  const columns = new Uint32Array(matrix.columns.length);
  const values = new Float64Array(columns.length);
  let length = 0;
  for (let row = 0; row < matrix.rowCount; offsets[++row] = length) {
    for (let entry = matrix.offsets[row]; entry < matrix.offsets[row + 1]; entry++) {
      if (!isKept(row, matrix.columns[entry])) continue;
      columns[length] = matrix.columns[entry];
      values[length++] = matrix.values[entry];
    }
  }
  return { ...matrix, offsets, columns: columns.subarray(0, length), values: values.subarray(0, length) };
}

/** The adjacency matrix of the bipartite graph, whose vertices are the rows and then the columns. */
export function bipartiteGraph(matrix: Sparse): Sparse {
  const back = transpose(matrix);
  const entries = matrix.columns.length;
  const size = matrix.rowCount + matrix.columnCount;
  const offsets = new Uint32Array(size + 1);
  const columns = new Uint32Array(2 * entries);
  const values = new Float64Array(2 * entries);
  offsets.set(matrix.offsets);
  for (let column = 1; column <= back.rowCount; column++)
    offsets[matrix.rowCount + column] = entries + back.offsets[column];
  for (let entry = 0; entry < entries; entry++) columns[entry] = matrix.rowCount + matrix.columns[entry];
  columns.set(back.columns, entries);
  values.set(matrix.values);
  values.set(back.values, entries);
  return { rowCount: size, columnCount: size, offsets, columns, values };
}

/** For a list of distinct ids from 0 up, each one's place in it. */
export function inverse(order: Uint32Array): Uint32Array {
  const places = new Uint32Array(order.length);
  for (let place = 0; place < order.length; place++) places[order[place]] = place;
  return places;
}

/** A graph with its vertices numbered in this order. */
export function reordered(graph: Sparse, order: Uint32Array, places: Uint32Array = inverse(order)): Sparse {
  const offsets = new Uint32Array(graph.rowCount + 1);
  const columns = new Uint32Array(graph.columns.length);
  const values = new Float64Array(columns.length);
  for (let place = 0, length = 0; place < order.length; offsets[++place] = length) {
    for (let entry = graph.offsets[order[place]], end = graph.offsets[order[place] + 1]; entry < end; entry++) {
      columns[length] = places[graph.columns[entry]];
      values[length++] = graph.values[entry];
    }
  }
  return { ...graph, offsets, columns, values };
}
