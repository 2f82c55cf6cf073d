import { counted } from '../../../common/units.js';
import { eachText, textColumnOf } from '../../../graph/network/text-column.js';
import type { Task } from '../../../kernels/task.js';
import { withTextHeap } from '../../../kernels/text-heap.js';
import type { BlockInput, BlockOutput } from '../../text/blocks.js';
import type { Dialect } from '../../text/delimited.js';
import { MISPLACED_QUOTE, ROW, SplitRows } from '../../text/delimited.js';
import type { TypedColumn } from '../column.js';
import { convertColumn } from '../convert/convert-column.js';
import type { Cells, Fault, Use } from '../table.js';

export interface DelimitedSettings {
  readonly dialect: Dialect;
  readonly width: number;
  readonly isRagged: boolean;
  readonly marksRows: boolean;
  /** Files that were joined end to end repeat it. */
  readonly header?: readonly string[];
}

interface Sifted {
  readonly lines: Uint32Array;
  readonly faults: Fault[];
  readonly repeatedHeaders: number;
}

export interface DelimitedOutput extends BlockOutput, Sifted {
  readonly cells: Cells[];
  readonly comments: number;
}

function faultOf(cells: number, filled: number, width: number, mayBeEscaped: boolean): string {
  if (cells === 0)
    return `${MISPLACED_QUOTE}${mayBeEscaped ? ' (if the file writes a quote as \\", give --escape backslash)' : ''}`;
  return `the row has ${counted(filled, 'cell')}, where the table has ${width}; a cell that holds the separator needs quotes`;
}

/** Drops the rows that are no data. */
export function sift(
  split: SplitRows,
  bytes: Uint8Array,
  { dialect, width, isRagged, header }: DelimitedSettings,
): Sifted {
  const { rows } = split;
  const lines = new Uint32Array(split.count);
  const faults: Fault[] = [];
  const [first, second] = [0, 1].map((column) => Buffer.from(header?.[column] ?? ''));
  let [kept, repeatedHeaders] = [0, 0];
  let mayBeEscaped: boolean | undefined;
  for (let row = 0, at = 0; row < lines.length; row++, at += ROW.words) {
    const cells = rows[at + ROW.cells];
    const filled = rows[at + ROW.filledCells];
    if (cells === 0 || (filled > width && !isRagged)) {
      mayBeEscaped ??= dialect.escape === 'quote' && Buffer.from(bytes).includes('\\"');
      faults.push({ line: rows[at + ROW.line], cause: faultOf(cells, filled, width, mayBeEscaped) });
    } else if (
      header &&
      split.startsWith(rows[at + ROW.firstCell], first) &&
      split.startsWith(rows[at + ROW.firstCell] + Math.min(1, cells - 1), second) &&
      isRepeat(split.strings(row), header)
    )
      repeatedHeaders++;
    else {
      lines[kept] = rows[at + ROW.line];
      if (kept < row) for (let word = 0; word < ROW.words; word++) rows[ROW.words * kept + word] = rows[at + word];
      kept++;
    }
  }
  split.count = kept;
  return { lines: lines.subarray(0, kept), faults, repeatedHeaders };
}

function isRepeat(cells: readonly string[], header: readonly string[]): boolean {
  return header.every((name, column) => (cells[column] ?? '') === name);
}

export function columnOf(split: SplitRows, column: number, { marksRows }: DelimitedSettings): TypedColumn {
  const texts = split.column(column);
  return {
    kind: 'text',
    texts: marksRows && column === 0 ? textColumnOf([...eachText(texts)].map((text) => text.replace(/^#/, ''))) : texts,
  };
}

type Input = BlockInput<DelimitedSettings & { readonly uses: readonly Use[] }>;

function readBlock(_: unknown, { bytes, isLast, settings }: Input): DelimitedOutput {
  return withTextHeap((heap) => {
    const split = new SplitRows(heap, bytes, isLast, settings.dialect);
    const sifted = sift(split, bytes, settings);
    const cells = settings.uses.map((use) => convertColumn(columnOf(split, use.column, settings), use));
    const { consumed, lineCount, comments } = split;
    return { ...sifted, cells, consumed, lineCount, comments };
  });
}

export const task: Task<Input, DelimitedOutput> = {
  module: 'ingest/tables/readers/delimited-block.js',
  run: readBlock,
};
