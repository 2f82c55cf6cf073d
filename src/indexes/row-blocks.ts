import type { Data } from 'apache-arrow';
import type { Matrix } from '../graph/matrix/matrix.js';
import type { RowBlock } from '../graph/paths/product.js';
import type { Heap } from '../kernels/heap.js';
import { listData, numberData } from '../store/arrow/arrow-columns.js';
import type { Batch } from '../store/arrow/arrow-file.js';

export function blockBatch({ vertices, visibilities, offsets, columns, counts }: RowBlock): Batch {
  return new Map([
    ['vertex', numberData(vertices)],
    ['visibility', numberData(visibilities)],
    ['columns', listData(offsets, numberData(columns))],
    ['counts', listData(offsets, numberData(counts))],
  ]);
}

/** Rows without their counts, which is all that retrieving a set needs. */
type Links = Pick<RowBlock, 'vertices' | 'offsets' | 'columns'>;

const valuesOf = <T>({ values, length }: Data): T => values.subarray(0, length);

export function readLinks(column: (name: string) => Data): Links {
  const { valueOffsets, length, children } = column('columns');
  const offsets = new Uint32Array(valueOffsets.buffer, valueOffsets.byteOffset, length + 1);
  return { vertices: valuesOf(column('vertex')), offsets, columns: valuesOf(children[0]) };
}

export function readBlock(column: (name: string) => Data): RowBlock {
  const counts = valuesOf<RowBlock['counts']>(column('counts').children[0]);
  return { ...readLinks(column), visibilities: valuesOf(column('visibility')), counts };
}

function wantedRows(vertices: Uint32Array, isWanted: Uint8Array): number[] {
  const rows: number[] = [];
  for (let row = 0; row < vertices.length; row++) if (isWanted[vertices[row]]) rows.push(row);
  return rows;
}

/** A copy of the rows whose vertices are marked. */
export function keepRows(block: Links, isWanted: Uint8Array): Links {
  const rows = wantedRows(block.vertices, isWanted);
  const offsets = new Uint32Array(rows.length + 1);
  rows.forEach((row, i) => {
    offsets[i + 1] = offsets[i] + block.offsets[row + 1] - block.offsets[row];
  });
  const columns = new Uint32Array(offsets[rows.length]);
  rows.forEach((row, i) => {
    columns.set(block.columns.subarray(block.offsets[row], block.offsets[row + 1]), offsets[i]);
  });
  return { vertices: new Uint32Array(rows.map((row) => block.vertices[row])), offsets, columns };
}

/** `set` is slow where it converts into shared memory. */
function copyCounts(from: Uint32Array | Float64Array, to: Float64Array, at: number): void {
  for (let entry = 0; entry < from.length; entry++) to[at + entry] = from[entry];
}

function scatter(from: Float64Array, places: Uint32Array, to: Float64Array): void {
  for (let row = 0; row < from.length; row++) to[places[row]] = from[row];
}

/** Spreads blocks, whose rows ascend by vertex, over a matrix with a row for every vertex. The others are left empty. */
export class RowPlacer {
  private readonly offsets: Uint32Array;
  private entries = 0;
  /** The first vertex whose row has no start yet. */
  private next = 0;

  constructor(
    private readonly heap: Heap,
    private readonly matrix: Matrix,
  ) {
    this.offsets = heap.u32(matrix.offsets, matrix.rowCount + 1);
  }

  place({ vertices, offsets, columns }: Links): void {
    const { entries, offsets: starts } = this;
    this.heap.u32(this.matrix.columns, this.matrix.entries).set(columns, entries);
    let { next } = this;
    for (let row = 0; row < vertices.length; row++) {
      for (const vertex = vertices[row]; next <= vertex; next++) starts[next] = entries + offsets[row];
    }
    this.next = next;
    this.entries += columns.length;
  }

  placeWithCounts(block: RowBlock, visibilities: Float64Array): void {
    copyCounts(block.counts, this.heap.f64(this.matrix.values, this.matrix.entries), this.entries);
    scatter(block.visibilities, block.vertices, visibilities);
    this.place(block);
  }

  end(): void {
    this.offsets.fill(this.entries, this.next);
  }
}
