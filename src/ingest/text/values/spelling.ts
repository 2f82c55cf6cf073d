import { InputError } from '../../../common/errors.js';
import { excerpt } from '../slice.js';

/** A kind of value that has two conventions, such as the decimal point and the decimal comma. */
export interface Spelling {
  readonly noun: string;
  /** NaN where the text is not a value in that convention. */
  read(text: string, convention: Convention): number;
  /** The user's choice. */
  readonly fixed?: Convention;
  /** What holds when no value of the column shows which is meant, given one that reads both ways. */
  assume?(text: string): Convention | undefined;
  readonly remedy: string;
  show(value: number): string;
}

export type Convention = 0 | 1;

/**
 * Reads one column in a single pass. A value such as 01/02/2024 reads both ways; it is settled by the first value
 * that reads only one way, wherever that stands.
 */
export class SpeltColumn {
  private convention: Convention | undefined;
  private firstDoubt: { text: string; line: number } | undefined;
  private readonly doubtfulRows: number[] = [];
  private readonly otherReadings: number[] = [];
  private otherReading = NaN;

  constructor(
    private readonly file: string,
    private readonly name: string,
    private readonly spelling: Spelling,
  ) {
    this.convention = spelling.fixed;
  }

  /** The value, perhaps for now only, or NaN. Follow it with `keep` if the value is stored. */
  read(text: string, line: number): number {
    this.otherReading = NaN;
    if (this.convention !== undefined) return this.spelling.read(text, this.convention);
    const first = this.spelling.read(text, 0);
    const second = this.spelling.read(text, 1);
    if (Object.is(first, second)) return first;
    if (Number.isNaN(first) || Number.isNaN(second)) {
      this.convention = Number.isNaN(first) ? 1 : 0;
      return Number.isNaN(first) ? second : first;
    }
    this.firstDoubt ??= { text, line };
    this.otherReading = second;
    return first;
  }

  /** Stops now, instead of at the column's end, if the last value's other reading would make a difference at once. */
  settleIf(matters: (otherReading: number) => boolean): void {
    if (!Number.isNaN(this.otherReading) && matters(this.otherReading)) this.settle(() => {});
  }

  keep(row: number): void {
    if (Number.isNaN(this.otherReading)) return;
    this.doubtfulRows.push(row);
    this.otherReadings.push(this.otherReading);
  }

  /** Why `read` gave NaN. */
  fault(text: string): string {
    const readsOtherwise = ([0, 1] as const).some((convention) => !Number.isNaN(this.spelling.read(text, convention)));
    return `${excerpt(text)} in column ${this.name} is not ${this.spelling.noun}${readsOtherwise ? ' as the rest of the column spells it' : ''}`;
  }

  /** At the column's end: corrects the rows that were read the wrong way, or stops if nothing tells which is right. */
  settle(correct: (row: number, value: number) => void): void {
    if (!this.firstDoubt) return;
    const { text, line } = this.firstDoubt;
    const { assume, read, show, remedy } = this.spelling;
    const convention = this.convention ?? assume?.(text);
    if (convention === undefined) {
      throw new InputError(
        `${this.file}, line ${line}: ${excerpt(text)} in column ${this.name} is ambiguous. It can mean ${show(read(text, 0))} or ` +
          `${show(read(text, 1))}, and no other value so far tells which. ${remedy}`,
      );
    }
    if (convention === 1) for (const [i, row] of this.doubtfulRows.entries()) correct(row, this.otherReadings[i]);
  }
}
