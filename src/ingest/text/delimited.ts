import { StringDecoder } from 'node:string_decoder';
import Papa from 'papaparse';
import { InputError } from '../../common/errors.js';
import type { SourceText } from '../../common/source-text.js';
import { assertRecordSize, type Parser } from './parser.js';
import { normalized } from './slice.js';

export interface Dialect {
  /** A single space stands for any run of blanks. */
  readonly separator: string;
  readonly quoted: boolean;
}

export interface RowHandler {
  /** Cells are trimmed. Empty rows are left out. */
  row(cells: string[], line: number): void;
  malformed(line: number, cause: string): void;
}

/** On a tie the earlier wins: a file with semicolons may have decimal commas on every line. */
const SEPARATORS = ['\t', ';', '|', ',', ' '];
const SAMPLE_LINES = 200;
const NON_ASCII = /[^\0-\x7f]/;

function splitRows(text: string, { separator, quoted }: Dialect, isWhole: boolean): Papa.ParseResult<string[]> {
  const parser = new Papa.Parser({ delimiter: separator, newline: '\n', fastMode: quoted ? undefined : true });
  return parser.parse(text, 0, !isWhole);
}

/** Cuts text into rows of cells, and keeps count of lines. */
export class RowParser implements Parser {
  line = 1;
  private readonly decoder = new StringDecoder();
  private unfinished = '';

  constructor(
    private readonly dialect: Dialect,
    private readonly handler: RowHandler,
  ) {}

  write(chunk: Buffer): void {
    this.parse(this.decoder.write(chunk), false);
    assertRecordSize(this.unfinished.length, 'This row, perhaps for an unclosed quote,');
  }

  end(): void {
    this.parse(this.decoder.end(), true);
  }

  private parse(more: string, last: boolean): void {
    // A CR at the very end may be half of a CRLF.
    const text = (this.unfinished + more).replace(last ? /\r\n?/g : /\r\n|\r(?!$)/g, '\n');
    const { data, errors, meta } = splitRows(text, this.dialect, last);
    this.unfinished = last ? '' : text.slice(meta.cursor);
    const malformed = new Set(errors.map(({ row }) => row));
    const clean = NON_ASCII.test(text) ? normalized : (cell: string): string => cell.trim();
    const spansLines = this.dialect.quoted && text.includes('"');
    data.forEach((raw, row) => {
      const cells = (this.dialect.separator === ' ' ? raw.filter((cell) => cell !== '') : raw).map(clean);
      if (malformed.has(row)) this.handler.malformed(this.line, 'a quote is not closed, or text follows its end');
      else if (cells.some((cell) => cell !== '')) this.handler.row(cells, this.line);
      this.line += spansLines ? raw.join('').split('\n').length : 1;
    });
  }
}

export interface SampleRow {
  readonly cells: string[];
  readonly line: number;
}

/** The rows of a file's start. */
export function sampleRows(sample: string, dialect: Dialect): SampleRow[] {
  const rows: SampleRow[] = [];
  const parser = new RowParser(dialect, { row: (cells, line) => rows.push({ cells, line }), malformed: () => {} });
  parser.write(Buffer.from(sample.split(/\r\n?|\n/, SAMPLE_LINES).join('\n')));
  parser.end();
  return rows;
}

/** Tab-separated files often have no quoting: a quote there is text, unless every one at a cell's start is closed at its end. */
function isQuoted(sample: string, separator: string): boolean {
  if (separator !== '\t') return true;
  const text = sample.replace(/\r\n?/g, '\n');
  const bare = text.replace(/(?<=^|[\t\n])"(?:[^"]|"")*"(?=$|[\t\n])/g, '');
  return bare.length < text.length && !/(^|[\t\n])"/.test(bare);
}

/** The separator that cuts most of the sample's rows into the same number of cells, two at least. */
export function sniffDialect(sample: string, chosen?: string): Dialect {
  const declared = chosen ?? /^"?sep=(.)"?\r?$/im.exec(sample.slice(0, 10))?.[1];
  let best = { dialect: { separator: declared ?? ',', quoted: true }, agreeing: 0 };
  for (const separator of declared ? [declared] : SEPARATORS) {
    if (separator === ' ' && best.agreeing > 0) break;
    const dialect = { separator, quoted: isQuoted(sample, separator) };
    const widths = new Map<number, number>();
    for (const { cells } of sampleRows(sample, dialect)) {
      if (cells.length > 1 && !cells[0].startsWith('#')) widths.set(cells.length, (widths.get(cells.length) ?? 0) + 1);
    }
    const agreeing = Math.max(0, ...widths.values());
    if (agreeing > best.agreeing) best = { dialect, agreeing };
  }
  return best.dialect;
}

/** All rows of a small table that a user wrote. */
export function allRows({ name, text }: SourceText, remedy: string): SampleRow[] {
  const rows: SampleRow[] = [];
  const malformed = (line: number, cause: string): never => {
    throw new InputError(`${name}, line ${line}: ${cause}. ${remedy}`);
  };
  const parser = new RowParser(sniffDialect(text), { row: (cells, line) => rows.push({ cells, line }), malformed });
  parser.write(Buffer.from(text));
  parser.end();
  return rows.filter(({ cells }) => !/^(#|sep=)/.test(cells[0]));
}
