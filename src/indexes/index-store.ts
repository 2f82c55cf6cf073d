import { InputError } from '../common/errors.js';
import { allocateMatrix, type Shape } from '../graph/matrix.js';
import type { RowBlock } from '../graph/product.js';
import type { StoredRows } from '../graph/route.js';
import type { Coverage, PathIndex } from '../graph/router.js';
import type { Arena } from '../kernels/arena.js';
import { streamBatches } from '../store/arrow-stream.js';
import { Artifact } from '../store/artifact.js';
import { batchBlock, keepRows, placeBlocks } from './row-blocks.js';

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
    const { file, rowCount, columnCount, wholeNumbers, ...whole } = this.paths.get(path) as IndexedPath;
    const isWanted = only && new Uint8Array(rowCount);
    for (const vertex of only ?? []) (isWanted as Uint8Array)[vertex] = 1;
    const kept = isWanted && Array.from(this.blocks(file), (block) => keepRows(block, isWanted));
    const entries = kept?.reduce((total, { columns }) => total + columns.length, 0) ?? whole.entries;
    const matrix = allocateMatrix(arena, { rowCount, columnCount }, entries, true, `the index of ${path}`);
    const visibilities = only ? 0 : arena.allocate(8 * rowCount, `the index of ${path}`);
    if (!only) arena.willFill({ address: visibilities, bytes: 8 * rowCount });
    placeBlocks(arena, kept ?? this.blocks(file), matrix, only ? undefined : arena.f64(visibilities, rowCount));
    return { matrix, visibilities, wholeNumbers };
  }

  private *blocks(file: string): Generator<RowBlock> {
    for (const column of streamBatches(this.artifact, file)) yield batchBlock(column);
  }

  close(): void {
    this.artifact.close();
  }
}
