// Delimited text as rows of strings: for a file's start, for small files, and for rows of any length.

import { withTextHeap } from '../../kernels/text-heap.js';
import type { Dialect } from './delimited.js';
import { MISPLACED_QUOTE, ROW, SplitRows } from './delimited.js';
import type { Parser } from './parser.js';
import { assertRecordSize } from './parser.js';

export interface RowHandler {
  /** Cells are trimmed. Empty rows are left out. */
  row(cells: string[], line: number): void;
  malformed(line: number, cause: string): void;
}

export class RowParser implements Parser {
  line = 1;
  private unfinished: Buffer = Buffer.alloc(0);

  constructor(
    private readonly dialect: Dialect,
    private readonly handler: RowHandler,
  ) {}

  write(chunk: Buffer): void {
    this.parse(Buffer.concat([this.unfinished, chunk]), false);
    assertRecordSize(this.unfinished.length, 'This row, perhaps for an unclosed quote,');
  }

  end(): void {
    this.parse(this.unfinished, true);
  }

  private parse(bytes: Buffer, isLast: boolean): void {
    withTextHeap((heap) => {
      const split = new SplitRows(heap, bytes, isLast, this.dialect);
      const rows = split.rows.slice();
      for (let row = 0; row < split.count; row++) {
        const [cells, line] = [split.strings(row), this.line + rows[ROW.words * row + ROW.line]];
        if (cells.length === 0) this.handler.malformed(line, MISPLACED_QUOTE);
        else if (cells.some((cell) => cell !== '')) this.handler.row(cells, line);
      }
      this.line += split.lineCount;
      this.unfinished = bytes.subarray(split.consumed);
    });
  }
}

export function parseRows(text: string, dialect: Dialect, handler: RowHandler): void {
  const parser = new RowParser(dialect, handler);
  parser.write(Buffer.from(text));
  parser.end();
}

export interface SampleRow {
  readonly cells: string[];
  readonly line: number;
  /** Its first line, as written. */
  readonly text: string;
}

const SAMPLE_LINES = 200;

export function isMarked({ text }: SampleRow): boolean {
  return text.startsWith('#') || text.startsWith('%');
}

/** The rows of a file's start, comments among them. */
export function sampleRows(
  sample: string,
  dialect: Dialect,
  malformed: RowHandler['malformed'] = () => {},
): SampleRow[] {
  const all = sample.split(/\r\n?|\n/, 10 * SAMPLE_LINES);
  const preamble = all.findIndex((line) => !/^[#%]/.test(line));
  const lines = all.slice(0, SAMPLE_LINES + Math.max(0, preamble));
  const rows: SampleRow[] = [];
  const row = (cells: string[], line: number): void => {
    if (line > 1 || !/^"?sep=."?$/i.test(lines[0])) rows.push({ cells, line, text: lines[line - 1] });
  };
  parseRows(lines.join('\n'), { ...dialect, comments: 'none' }, { row, malformed });
  return rows;
}

export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

/** The commonest of some numbers, and the greater on a tie, with how often it comes. */
export function commonest(values: readonly number[]): [value: number, count: number] {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [0, 0];
}

/** Up to the last filled cell of most rows. */
export function usualWidth(rows: readonly SampleRow[]): number {
  return commonest(rows.map(({ cells }) => filledWidth(cells)))[0];
}
