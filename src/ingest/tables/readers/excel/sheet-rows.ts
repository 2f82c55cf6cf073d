import { formatBytes } from '../../../../common/units.js';
import { UnreadableError } from '../../../text/parser.js';
import { readTime } from '../../../text/values/times.js';
import type { XmlAttributes } from '../../../text/xml.js';
import { Decimal } from '../../column.js';
import { check } from '../columnar/faults.js';
import type { Shown } from './dates.js';
import { dateOf } from './dates.js';
import type { PartHandler } from './parts.js';
import { unescaped } from './parts.js';
import { RichText } from './rich-text.js';

const MOST_COLUMNS = 16_384;
/** Many cells may refer to one long text, at no cost to the file's size. */
const MOST_SHARED_LENGTH = 2 ** 30;
const [A, Z] = Buffer.from('AZ');
const LONG_WHOLE = /^-?\d{16,}$/;

/** A cell that should have a value, and has none. */
export class FailedCell {
  /** As "the error #N/A". */
  constructor(readonly holds: string) {}
}

const UNSAVED = new FailedCell('a formula whose value was not saved (open the workbook in Excel, and save it)');

export type CellValue = string | number | boolean | Date | Decimal | FailedCell;

/** A row with at least one value. */
export interface SheetRow {
  readonly line: number;
  /** By column, with holes. */
  readonly cells: readonly (CellValue | undefined)[];
}

/** What the sheets of a workbook share. */
export interface Shared {
  readonly texts: readonly string[];
  readonly styles: readonly Shown[];
  readonly from1904: boolean;
}

/** 0 for A1. */
function columnAt(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= A && reference.charCodeAt(at) <= Z; at++)
    column = 26 * column + reference.charCodeAt(at) - A + 1;
  return column - 1;
}

/** Makes rows of a sheet's XML. Rows and cells that give no place follow the one before. */
export class SheetRows implements PartHandler {
  /** Those that are whole, for the caller to take. */
  readonly rows: SheetRow[] = [];
  line = 0;
  private cells: CellValue[] = [];
  private column = -1;
  private cell: XmlAttributes | undefined;
  private value: string | undefined;
  private isInValue = false;
  private hasFormula = false;
  private sharedLength = 0;
  private isInData = false;
  private readonly inline = new RichText();

  constructor(private readonly shared: Shared) {}

  open(name: string, attributes: XmlAttributes): void {
    if (name === 'sheetData') this.isInData = true;
    else if (!this.isInData) return;
    else if (name === 'c') {
      this.column = attributes.r === undefined ? this.column + 1 : columnAt(attributes.r);
      check(this.column >= 0 && this.column < MOST_COLUMNS, 'a cell lies outside the sheet');
      this.cell = attributes;
      this.value = undefined;
      this.hasFormula = false;
    } else if (name === 'v') {
      this.isInValue = true;
      this.value = '';
    } else if (name === 'row') {
      this.line = attributes.r === undefined ? this.line + 1 : Number(attributes.r);
      check(this.line >>> 0 === this.line, 'a row lies outside the sheet');
      this.column = -1;
    } else if (name === 'f') this.hasFormula = true;
    else this.inline.open(name);
  }

  text(text: string): void {
    if (this.isInValue) this.value += text;
    else this.inline.text(text);
  }

  close(name: string): void {
    if (name === 'v') this.isInValue = false;
    else if (name === 'c' && this.cell) {
      const value = this.valueOf(this.cell);
      if (typeof value !== 'string' || value.trim() !== '') this.cells[this.column] = value;
      this.cell = undefined;
    } else if (name === 'row' && this.cells.length > 0) {
      this.rows.push({ line: this.line, cells: this.cells });
      this.cells = [];
    } else if (name === 'sheetData') this.isInData = false;
    else this.inline.close(name);
  }

  private valueOf({ t: type = 'n', s: style = '0' }: XmlAttributes): CellValue {
    const { value } = this;
    const inline = this.inline.take();
    if (inline !== '') return inline;
    if (!value) return this.hasFormula && (value === undefined || type !== 'str') ? UNSAVED : '';
    if (type === 's') return this.sharedText(Number(value));
    if (type === 'b') return value === '1' || value === 'true';
    if (type === 'e') return new FailedCell(`the error ${value}`);
    if (type === 'd') return Number.isFinite(readTime(value)) ? new Date(readTime(value)) : value;
    const number = type === 'n' && value.trim() !== '' ? Number(value) : NaN;
    if (!Number.isFinite(number)) return unescaped(value);
    // Excel keeps 15 digits, but other writers keep all.
    if (LONG_WHOLE.test(value)) return new Decimal(value);
    return dateOf(number, this.shared.styles[Number(style)] ?? 'number', this.shared.from1904);
  }

  private sharedText(number: number): string {
    const text = this.shared.texts[number];
    check(text !== undefined, 'a cell refers to a text that is missing');
    this.sharedLength += text.length;
    if (this.sharedLength <= MOST_SHARED_LENGTH) return text;
    throw new UnreadableError(
      `its cells hold over ${formatBytes(MOST_SHARED_LENGTH)} of text, which is the limit. Save the sheet as CSV.`,
    );
  }
}
