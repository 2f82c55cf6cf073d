import { InputError } from '../common/errors.js';
import { allocateMatrix, type Shape } from '../graph/matrix/matrix.js';
import type { StoredRows } from '../graph/paths/route.js';
import type { Coverage, PathIndex } from '../graph/paths/router.js';
import type { Arena } from '../kernels/arena.js';
import { ArrowReader } from '../store/arrow/arrow-reader.js';
import { Artifact } from '../store/artifacts/artifact.js';
import { keepRows, RowPlacer, readBlock, readLinks } from './row-blocks.js';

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

  load(path: string, arena: Arena, only?: readonly number[]): StoredRows {
    const { file, rowCount, columnCount, wholeNumbers, entries } = this.paths.get(path) as IndexedPath;
    const reader = new ArrowReader(this.artifact, file);
    const [shape, name] = [{ rowCount, columnCount }, `the index of ${path}`];
    if (only) {
      const isWanted = new Uint8Array(rowCount);
      for (const vertex of only) isWanted[vertex] = 1;
      const kept = Array.from(reader.stream(), (column) => keepRows(readLinks(column), isWanted));
      const links = kept.reduce((total, { columns }) => total + columns.length, 0);
      const matrix = allocateMatrix(arena, shape, links, false, name);
      const placer = new RowPlacer(arena, matrix);
      for (const block of kept) placer.place(block);
      placer.end();
      return { matrix, visibilities: 0, wholeNumbers };
    }
    const matrix = allocateMatrix(arena, shape, entries, true, name);
    const visibilities = arena.allocate(8 * rowCount, name);
    arena.willFill({ address: visibilities, bytes: 8 * rowCount });
    const placer = new RowPlacer(arena, matrix);
    for (const column of reader.stream()) placer.placeWithCounts(readBlock(column), arena.f64(visibilities, rowCount));
    placer.end();
    return { matrix, visibilities, wholeNumbers };
  }

  close(): void {
    this.artifact.close();
  }
}
