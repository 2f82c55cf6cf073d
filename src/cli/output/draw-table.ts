import stringWidth from 'string-width';
import { displayedCells, displayedColumns } from '../../common/display.js';
import { type Column, rowCount, type Table } from '../../common/table.js';
import { printable } from './printable.js';

const GAP = '  ';
const ROWS_PER_PIECE = 2000;
const NARROWEST_TEXT = 16;
/** Past this, one long value would push all other rows apart. */
const WIDEST_PADDING = 100;

function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}

/** Narrows the widest text columns until the table fits, or none can give more. */
function fitWidths(columns: readonly Column[], natural: readonly number[], room: number): number[] {
  const widths = natural.map((width) => Math.min(width, room, Number.isFinite(room) ? Infinity : WIDEST_PADDING));
  const flexible = columns.flatMap(({ type }, i) => (type === 'text' ? [i] : []));
  for (let total = widths.reduce((sum, width) => sum + width + GAP.length, -GAP.length); total > room; total--) {
    const widest = flexible.reduce((best, i) => (widths[i] > widths[best] ? i : best), flexible[0]);
    if (!(widths[widest] > NARROWEST_TEXT)) break;
    widths[widest]--;
  }
  return widths;
}

function wrap(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text];
  const lines = [''];
  for (const word of text.split(' ')) {
    const last = lines[lines.length - 1];
    if (last !== '' && widthOf(`${last} ${word}`) > width) lines.push(word);
    else lines[lines.length - 1] = last === '' ? word : `${last} ${word}`;
  }
  return lines;
}

/** The table in aligned columns, piece by piece. Text is wrapped to fit `room`, and never cut. */
export function* drawTable(table: Table, room: number): Generator<string> {
  const columns = displayedColumns(table);
  const cells = columns.map((column) => displayedCells(column).map((text) => printable(text.replaceAll('\n', '\\n'))));
  const natural = cells.map((texts, i) =>
    texts.reduce((most, text) => Math.max(most, widthOf(text)), widthOf(columns[i].name)),
  );
  const widths = fitWidths(columns, natural, room);
  const pad = (text: string, i: number): string => {
    const blanks = ' '.repeat(Math.max(0, widths[i] - widthOf(text)));
    return ['integer', 'number'].includes(columns[i].type) ? blanks + text : text + blanks;
  };
  const draw = (row: readonly string[]): string => {
    const wrapped = row.map((text, i) => (Number.isFinite(room) ? wrap(text, widths[i]) : [text]));
    const height = Math.max(...wrapped.map((lines) => lines.length));
    const line = (at: number): string => wrapped.map((lines, i) => pad(lines[at] ?? '', i)).join(GAP);
    return Array.from({ length: height }, (_, at) => `${line(at).trimEnd()}\n`).join('');
  };
  yield draw(columns.map(({ name }) => printable(name))) + draw(widths.map((width) => '-'.repeat(width)));
  const rows = rowCount(table);
  for (let start = 0; start < rows; start += ROWS_PER_PIECE) {
    const length = Math.min(ROWS_PER_PIECE, rows - start);
    yield Array.from({ length }, (_, i) => draw(cells.map((texts) => texts[start + i]))).join('');
  }
  if (rows === 0) yield '(no rows)\n';
}
