import { memo } from '../../common/memo.js';
import type { AttributeColumn, Vertices } from '../../graph/network.js';
import type { Slice } from '../text/slice.js';
import { Dictionary } from './dictionary.js';
import { NumberList } from './number-list.js';
import { TextCells } from './text-cells.js';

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
