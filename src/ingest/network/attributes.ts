import { NumberList } from '../../common/collections/number-list.js';
import { TextList } from '../../graph/network/text-list.js';
import { sliceOf, textOf } from '../text/slice.js';
import { isMissing } from '../text/values/numbers.js';
import { type Spelling, SpeltColumn } from '../text/values/spelling.js';
import type { VertexTable } from './vertex-table.js';

/** Codes such as 007, and ids too long for a double, would not survive as numbers. */
const CODE = /^0\d|^\d{16,}$/;
const RESERVED = ['key', 'name'];

/** One attribute from one file. Whether it holds numbers or text is known only when all of it has been read. */
export class AttributeValues {
  private readonly texts = new TextList();
  private readonly vertices = new NumberList(Uint32Array);
  private readonly lines = new NumberList(Uint32Array);

  constructor(
    private readonly file: string,
    private readonly name: string,
  ) {}

  add(vertex: number, text: string, line: number): void {
    if (text === '') return;
    const { bytes, end } = sliceOf(text);
    this.texts.push(bytes, 0, end);
    this.vertices.push(vertex);
    this.lines.push(line);
  }

  /** Stores the values as numbers if all are numbers in `spelling`, and else, or without one, as text. */
  store(table: VertexTable, spelling?: Spelling): void {
    // Queries ignore the case of an attribute's name.
    const lower = this.name.toLowerCase();
    const name = RESERVED.includes(lower) ? `${lower}_attribute` : lower;
    const numbers = spelling && this.asNumbers(spelling);
    const column = numbers ? table.numbers(name) : table.texts(name);
    for (let i = 0; i < this.vertices.length; i++) {
      if (column instanceof NumberList) column.set(this.vertices.items[i], (numbers as Float64Array)[i]);
      else column.set(this.vertices.items[i], this.texts.at(i));
    }
  }

  private asNumbers(spelling: Spelling): Float64Array | undefined {
    const column = new SpeltColumn(this.file, this.name, spelling);
    const numbers = new Float64Array(this.texts.length).fill(NaN);
    for (let i = 0; i < numbers.length; i++) {
      const text = textOf(this.texts.at(i));
      if (isMissing(text)) continue;
      numbers[i] = column.read(text, this.lines.items[i]);
      if (!Number.isFinite(numbers[i]) || CODE.test(text)) return undefined;
      column.keep(i);
    }
    column.settle((i, value) => {
      numbers[i] = value;
    });
    return numbers;
  }
}
