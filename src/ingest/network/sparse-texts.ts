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

  /** Sets the given rows to the texts of a column, but for the empty ones and those of `NO_VERTEX`. */
  setAll(rows: Uint32Array, { offsets, bytes }: TextColumn): void {
    for (let i = 0; i < rows.length; i++) {
      if (rows[i] === NO_VERTEX || offsets[i] === offsets[i + 1]) continue;
      this.inOrder &&= rows[i] === this.texts.length;
      this.texts.push(bytes, offsets[i], offsets[i + 1]);
      this.places.set(rows[i], this.texts.length);
    }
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
}
