import type { Data } from 'apache-arrow';
import { InputError } from '../common/errors.js';
import { allocateMatrix, type Shape } from '../graph/matrix.js';
import type { RowBlock } from '../graph/product.js';
import type { StoredRows } from '../graph/route.js';
import type { Coverage, PathIndex } from '../graph/router.js';
import type { Arena } from '../kernels/arena.js';
import { copyNumbers, listData, numberData, readF64, readOffsets, readU32 } from '../store/arrow-columns.js';
import { type Batch, readArrowFile } from '../store/arrow-file.js';
import { Artifact } from '../store/artifact.js';

export interface IndexedPath extends Shape {
  readonly path: string;
  readonly file: string;
  readonly coverage: Exclude<Coverage, 'none'>;
  readonly entries: number;
  readonly wholeNumbers: boolean;
}

/** The `contents` of an index's manifest. */
export interface IndexContents {
  readonly network: string;
  readonly paths: readonly IndexedPath[];
  readonly leftOut: readonly { readonly path: string; readonly estimatedEntries: number }[];
}

export function blockBatch({ vertices, visibilities, offsets, columns, counts }: RowBlock): Batch {
  return new Map([
    ['vertex', numberData(vertices)],
    ['visibility', numberData(visibilities)],
    ['columns', listData(offsets, numberData(columns))],
    ['counts', listData(offsets, numberData(counts))],
  ]);
}

/** An index on the disk. Each path is read and checked when a query first needs it. */
export class StoredIndex implements PathIndex {
  readonly artifact: Artifact;
  private readonly paths: Map<string, IndexedPath>;

  constructor(path: string, network: Artifact) {
    this.artifact = Artifact.open(path, 'index');
    const contents = this.artifact.manifest.contents as IndexContents;
    if (contents.network !== network.manifest.fingerprint) {
      this.close();
      throw new InputError(
        `The index ${path} was built for another network than ${network.path}, or for an earlier state of it. ` +
          'Build it again with `oddpath index`.',
      );
    }
    this.paths = new Map(contents.paths.map((indexed) => [indexed.path, indexed]));
  }

  coverage(path: string): Coverage {
    return this.paths.get(path)?.coverage ?? 'none';
  }

  load(path: string, arena: Arena): StoredRows {
    const { file, rowCount, columnCount, entries, wholeNumbers } = this.paths.get(path) as IndexedPath;
    const matrix = allocateMatrix(arena, { rowCount, columnCount }, entries, true, `the index of ${path}`);
    const visibilities = arena.allocate(8 * rowCount, `the index of ${path}`);
    const column = readArrowFile(this.artifact, file);
    const parts = (name: string): readonly Data[] => column(name) ?? [];
    const items = (name: string): Data[] => parts(name).map((part) => part.children[0]);
    copyNumbers(items('columns'), arena.u32(matrix.columns, entries));
    copyNumbers(items('counts'), arena.f64(matrix.values, entries));
    const stored = {
      vertices: readU32(parts('vertex')),
      offsets: readOffsets(parts('columns')),
      visibilities: readF64(parts('visibility')),
    };
    placeRows(stored, arena.u32(matrix.offsets, rowCount + 1), arena.f64(visibilities, rowCount));
    return { matrix, visibilities, wholeNumbers };
  }

  close(): void {
    this.artifact.close();
  }
}

/** Spreads the stored rows, which ascend by vertex, over all vertices. The others are left empty. */
function placeRows(
  stored: Pick<RowBlock, 'vertices' | 'offsets' | 'visibilities'>,
  offsets: Uint32Array,
  visibilities: Float64Array,
): void {
  for (let vertex = 0, next = 0; vertex < visibilities.length; vertex++) {
    if (next < stored.vertices.length && stored.vertices[next] === vertex)
      visibilities[vertex] = stored.visibilities[next++];
    offsets[vertex + 1] = stored.offsets[next];
  }
}
