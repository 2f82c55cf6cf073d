import { isAlias, isMap, isScalar, isSeq, type Node, parseDocument } from 'yaml';
import { unknownChoice } from '../../common/near-matches.js';
import { errorAt, type SourceText, type Span } from '../../common/source-text.js';

/** Every value is text, so that 007 and 2024-01-01 stay as written. A stage's schema converts it. */
export type Value = string | readonly string[];

/** One `key: value` of a YAML mapping. */
export class Entry {
  constructor(
    readonly source: SourceText,
    readonly key: string,
    readonly keySpan: Span,
    private readonly node: Node | undefined,
    private readonly resolve: (node: unknown) => Node | undefined,
  ) {}

  get span(): Span {
    const [start, end] = this.node?.range ?? [0, 0];
    return start === end ? this.keySpan : { start, end };
  }

  refuse(message: string, span: Span = this.keySpan): never {
    throw errorAt(this.source, span, message);
  }

  value(): Value {
    const text = (node: Node | undefined): string => {
      if (node === undefined || isScalar(node)) return String(node?.value ?? '');
      return this.refuse(
        `${this.key} takes a value or a list of values. If this is text, put it in quotes.`,
        this.span,
      );
    };
    return isSeq(this.node) ? this.node.items.map((item) => text(this.resolve(item))) : text(this.node);
  }

  /** The entries of the mapping under this key. Where `known` is given, no other key may stand there. */
  entries(known?: readonly string[]): Map<string, Entry> {
    const entries = new Map<string, Entry>();
    if (!isMap(this.node)) {
      if (!isSeq(this.node) && this.value() === '') return entries;
      return this.refuse(`Expected lines of the form "key: value" in ${this.key}.`, this.span);
    }
    for (const { key, value } of this.node.items) {
      if (!isScalar(key)) return this.refuse('A key must be a plain word.', this.span);
      const [start, end] = key.range ?? [0, 0];
      const entry = new Entry(this.source, String(key.value), { start, end }, this.resolve(value), this.resolve);
      if (known && !known.includes(entry.key)) entry.refuse(unknownChoice('key', entry.key, known));
      entries.set(entry.key, entry);
    }
    return entries;
  }
}

/** The whole of a YAML text, as one entry. */
export function parseYaml(source: SourceText): Entry {
  const document = parseDocument(source.text, { schema: 'failsafe', prettyErrors: false });
  const [error] = document.errors;
  if (error) {
    const isReference = /\$\{[^}]*$/.test(
      source.text
        .slice(0, error.pos[0] + 1)
        .split('\n')
        .at(-1) ?? '',
    );
    const hint = isReference ? ' Inside [ ] or { }, a ${reference} needs quotes.' : '';
    throw errorAt(source, { start: error.pos[0], end: error.pos[1] }, `${error.message}.${hint}`);
  }
  const resolve = (node: unknown): Node | undefined => {
    if (!isAlias(node)) return (node ?? undefined) as Node | undefined;
    const [start, end] = node.range ?? [0, 0];
    const target = node.resolve(document);
    if (!target)
      throw errorAt(source, { start, end }, `There is no anchor &${node.source}. If this is text, put it in quotes.`);
    return target;
  };
  return new Entry(source, 'a pipeline', { start: 0, end: 0 }, resolve(document.contents), resolve);
}
