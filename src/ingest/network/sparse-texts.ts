import { NumberList } from '../../common/collections/number-list.js';
import type { TextColumn } from '../../graph/network/text-column.js';
import { TextList } from '../../graph/network/text-list.js';
import { EMPTY, type Slice } from '../text/slice.js';

/** In place of a vertex, for a row that was left out. */
export const NO_VERTEX = 0xffffffff;

/** A text column whose rows may be set in any order, or not at all. */
export class SparseTexts {
  private readonly texts = new TextList();
  /** For each row, its place in `texts` plus one. */
  private readonly places = new NumberList(Uint32Array);
  private inOrder = true;

  get isUnused(): boolean {
    return this.texts.length === 0;
  }

  has(row: number): boolean {
    return this.places.get(row) !== 0;
  }

  get(row: number): Slice {
    return this.has(row) ? this.texts.at(this.places.get(row) - 1) : EMPTY;
  }

  set(row: number, { bytes, start, end }: Slice): void {
    this.inOrder &&= row === this.texts.length;
    this.texts.push(bytes, start, end);
    this.places.set(row, this.texts.length);
  }

  /** Sets the given rows, but for `NO_VERTEX`, to the texts of a column. An empty one is passed over, or taken from `fallback`. */
  setAll(rows: Uint32Array, column: TextColumn, fallback?: TextColumn): void {
    const { offsets } = column;
    for (let first = 0, last = 0; first < rows.length; first = ++last) {
      while (last < rows.length && rows[last] !== NO_VERTEX && offsets[last] < offsets[last + 1]) last++;
      if (last > first) this.setRun(rows, column, first, last);
      if (fallback && last < rows.length && rows[last] !== NO_VERTEX) this.setRun(rows, fallback, last, last + 1);
    }
  }

  reserve(times: number): void {
    this.texts.reserve(times);
    this.places.reserve(times);
  }

  finish(rows: number, fallback: (row: number) => Slice = () => EMPTY): TextColumn {
    if (this.inOrder && this.texts.length === rows) return this.texts.finish();
    const ordered = new TextList();
    for (let row = 0; row < rows; row++) {
      const { bytes, start, end } = this.has(row) ? this.get(row) : fallback(row);
      ordered.push(bytes, start, end);
    }
    return ordered.finish();
  }

  private setRun(rows: Uint32Array, column: TextColumn, first: number, last: number): void {
    for (let i = first, place = this.texts.length; i < last; i++) {
      this.inOrder &&= rows[i] === place;
      this.places.set(rows[i], ++place);
    }
    this.texts.append(column, first, last);
  }
}
