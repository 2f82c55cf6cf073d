import { type Reporter, withProgress } from '../common/reporter.js';
import type { Matrix } from '../graph/matrix/matrix.js';
import type { Engine } from '../graph/paths/engine.js';
import { loadProduct, multiply, type RowBlock } from '../graph/paths/product.js';
import type { Heap } from '../kernels/heap.js';
import { writeArrowFile } from '../store/arrow/arrow-file.js';
import type { StoredFile } from '../store/artifacts/manifest.js';
import type { IndexPlan, PlannedPath } from './index-plan.js';
import type { IndexedPath } from './index-store.js';
import { blockBatch } from './row-blocks.js';

export interface MaterializedPath {
  readonly indexed: IndexedPath;
  readonly file: StoredFile;
}

/** No count of a path exceeds the product of its steps' largest row sums. */
function countBound(heap: Heap, matrix: Matrix): { whole: boolean; largestRowSum: number } {
  const offsets = heap.u32(matrix.offsets, matrix.rowCount + 1);
  const values = matrix.values === 0 ? undefined : heap.f64(matrix.values, matrix.entries);
  let largestRowSum = 0;
  for (let row = 0; row < matrix.rowCount; row++) {
    let sum = values ? 0 : offsets[row + 1] - offsets[row];
    for (let entry = offsets[row]; values && entry < offsets[row + 1]; entry++) sum += values[entry];
    largestRowSum = Math.max(largestRowSum, sum);
  }
  return { whole: values?.every(Number.isInteger) ?? true, largestRowSum };
}

function emptyBlock(smallCounts: boolean): RowBlock {
  const none = new Uint32Array();
  const counts = smallCounts ? none : new Float64Array();
  return { vertices: none, visibilities: new Float64Array(), offsets: Uint32Array.of(0), columns: none, counts };
}

async function materializePath(
  engine: Engine,
  { path, vertices }: PlannedPath,
  folder: string,
  advance: (entries: number) => void,
): Promise<MaterializedPath> {
  const [first, second] = loadProduct(engine, path).hops[0].steps;
  const bounds = [first, second].map((matrix) => countBound(engine.arena, matrix));
  const wholeNumbers = bounds[0].whole && bounds[1].whole;
  const smallCounts = wholeNumbers && bounds[0].largestRowSum * bounds[1].largestRowSum < 2 ** 32;
  // Brackets and carets are awkward in a shell, and no name holds a plus or a tilde.
  const name = path.text.replaceAll('[^', '~').replaceAll('[', '+').replaceAll(']', '');
  let entries = 0;
  const file = await writeArrowFile(folder, `paths/${name}.arrow`, { path: path.text }, async (write) => {
    write(blockBatch(emptyBlock(smallCounts)));
    await multiply(engine, { path, vertices, smallCounts }, (block) => {
      write(blockBatch(block));
      entries += block.columns.length;
      advance(block.columns.length);
    });
  });
  const { rowCount } = first;
  const coverage = vertices.length === rowCount ? 'all' : 'some';
  return {
    file,
    indexed: {
      path: path.text,
      file: file.path,
      coverage,
      rowCount,
      columnCount: second.columnCount,
      entries,
      wholeNumbers,
    },
  };
}

/** Computes the planned paths and writes each to a file in a draft folder. Only a few blocks are in memory at a time. */
export function materialize(
  engine: Engine,
  plan: IndexPlan,
  folder: string,
  reporter: Reporter,
): Promise<MaterializedPath[]> {
  const total = plan.kept.reduce((sum, { entries }) => sum + entries, 0);
  return withProgress(reporter.progress('Indexing', total, 'entries'), async (progress) => {
    const paths: MaterializedPath[] = [];
    for (const planned of plan.kept)
      paths.push(await materializePath(engine, planned, folder, (entries) => progress.advance(entries)));
    return paths;
  });
}
