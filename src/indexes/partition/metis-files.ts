import { InputError } from '../../common/errors.js';
import type { SourceText } from '../../common/source-text.js';
import { formatCount } from '../../common/units.js';
import { rowOf, type Sparse } from '../../graph/matrix/sparse.js';

const LINES_PER_PIECE = 10_000;
/** METIS sums its weights in 32 bits. */
const MOST_TOTAL_WEIGHT = 2 ** 30;

/** A graph in the format that gpmetis reads. Weights that are not small whole numbers are scaled and rounded. */
export function* metisGraph(graph: Sparse): Generator<string> {
  const { rowCount, offsets, columns, values } = graph;
  const isWeighted = values.some((value) => value !== 1);
  const total = values.reduce((sum, value) => sum + value, 0);
  const scale = values.every(Number.isInteger) && total <= MOST_TOTAL_WEIGHT ? 1 : MOST_TOTAL_WEIGHT / total;
  const line = (vertex: number): string =>
    Array.from(rowOf(graph, vertex), (other, i) =>
      isWeighted ? `${other + 1} ${Math.max(1, Math.round(scale * values[offsets[vertex] + i]))}` : other + 1,
    ).join(' ');
  yield `${rowCount} ${columns.length / 2}${isWeighted ? ' 001' : ''}\n`;
  for (let start = 0; start < rowCount; start += LINES_PER_PIECE) {
    yield Array.from({ length: Math.min(LINES_PER_PIECE, rowCount - start) }, (_, i) => `${line(start + i)}\n`).join(
      '',
    );
  }
}

/** Reads what gpmetis writes: each vertex's part, one a line. */
export function readMetisParts({ name, text }: SourceText, vertices: number): Uint32Array {
  const lines = text.trimEnd().split(/\r\n?|\n/);
  const wrong = lines.findIndex(
    (line) => !/^\s*\d+\s*$/.test(line) || Number(line) >= Math.max(vertices, lines.length),
  );
  if (wrong >= 0)
    throw new InputError(
      `${name}, line ${wrong + 1}: this is not the number of a part. Give the file that gpmetis wrote.`,
    );
  if (lines.length !== vertices) {
    throw new InputError(
      `${name} has ${formatCount(lines.length)} lines, and this graph has ${formatCount(vertices)} vertices, so it is a partition of another graph. Write the graph for METIS with --export.`,
    );
  }
  return Uint32Array.from(lines, Number);
}
