import { NumberList } from '../../common/collections/number-list.js';
import { memo } from '../../common/memo.js';
import { Dictionary } from '../../graph/network/dictionary.js';
import type { Attribute, AttributeColumn, Vertices } from '../../graph/network/network.js';
import { type Slice, sliceOf } from '../text/slice.js';
import { SparseTexts } from './sparse-texts.js';

/** From a text to the key that stands for it, or to the empty text if it is to be left out. */
export type KeyRule = (text: string) => string;

/** The vertices of one type, as they are read. A vertex without a name is named by its key. */
export class VertexTable {
  readonly keys = new Dictionary();
  readonly names = new SparseTexts();
  private readonly attributes = new Map<string, NumberList<Float64Array> | SparseTexts>();
  private readonly kinds = new Map<string, 'date' | 'boolean'>();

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

  /** Where another file gave the attribute another kind, this one's name gets its kind at the end. */
  numbers(attribute: string, kind: Exclude<Attribute['kind'], 'text'> = 'number'): NumberList<Float64Array> {
    if (kind !== 'number' && !this.attributes.has(attribute)) this.kinds.set(attribute, kind);
    const column = memo(this.attributes, attribute, () => new NumberList(Float64Array, NaN));
    const fits = column instanceof NumberList && (this.kinds.get(attribute) ?? 'number') === kind;
    return fits ? column : this.numbers(`${attribute}_${kind}`, kind);
  }

  texts(attribute: string): SparseTexts {
    const column = memo(this.attributes, attribute, () => new SparseTexts());
    return column instanceof SparseTexts ? column : this.texts(`${attribute}_text`);
  }

  finish(): Vertices {
    const keys = this.keys.texts();
    return {
      keys,
      kinds: this.kinds,
      names: this.names.isUnused ? keys : this.names.finish(this.count, (row) => this.keys.at(row)),
      attributes: new Map(
        [...this.attributes].map(([name, column]): [string, AttributeColumn] => [name, column.finish(this.count)]),
      ),
    };
  }
}
