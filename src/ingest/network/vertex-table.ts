import { NumberList } from '../../common/collections/number-list.js';
import { memo } from '../../common/memo.js';
import { Dictionary } from '../../graph/network/dictionary.js';
import type { AttributeColumn, Vertices } from '../../graph/network/network.js';
import { type Slice, sliceOf } from '../text/slice.js';
import { TextCells } from './text-cells.js';

/** From a text to the key that stands for it, or to the empty text if it is to be left out. */
export type KeyRule = (text: string) => string;

/** The vertices of one type, as they are read. A vertex without a name is named by its key. */
export class VertexTable {
  readonly keys = new Dictionary();
  readonly names = new TextCells();
  private readonly attributes = new Map<string, NumberList<Float64Array> | TextCells>();

  constructor(readonly type: string) {}

  get count(): number {
    return this.keys.size;
  }

  /** The id of the vertex with this key, which is added if it is new. */
  add({ bytes, start, end }: Slice): number {
    return this.keys.intern(bytes, start, end);
  }

  /** Like `add`, with each distinct text put through a rule once. One that the rule leaves out gives -1. */
  through(rule: KeyRule | undefined): (bytes: Buffer, start: number, end: number) => number {
    if (!rule) return (bytes, start, end) => this.keys.intern(bytes, start, end);
    const texts = new Dictionary();
    const vertices: number[] = [];
    return (bytes, start, end) => {
      const text = texts.intern(bytes, start, end);
      if (text === vertices.length) {
        const key = rule(bytes.toString('utf8', start, end));
        vertices.push(key === '' ? -1 : this.add(sliceOf(key)));
      }
      return vertices[text];
    };
  }

  /** The id of the vertex with this key, or -1. */
  find({ bytes, start, end }: Slice): number {
    return this.keys.find(bytes, start, end);
  }

  numbers(attribute: string): NumberList<Float64Array> {
    const column = memo(this.attributes, attribute, () => new NumberList(Float64Array, NaN));
    return column instanceof NumberList ? column : this.numbers(`${attribute}_number`);
  }

  texts(attribute: string): TextCells {
    const column = memo(this.attributes, attribute, () => new TextCells());
    return column instanceof TextCells ? column : this.texts(`${attribute}_text`);
  }

  finish(): Vertices {
    const keys = this.keys.texts.finish();
    return {
      keys,
      names: this.names.isUnused ? keys : this.names.finish(this.count, (row) => this.keys.texts.at(row)),
      attributes: new Map(
        [...this.attributes].map(([name, column]): [string, AttributeColumn] => [name, column.finish(this.count)]),
      ),
    };
  }
}
