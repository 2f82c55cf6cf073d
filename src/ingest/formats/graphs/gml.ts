import { decodeHTMLStrict } from 'entities';
import type { Format } from '../../format.js';
import { type LineHandler, LineParser } from '../../text/line-parser.js';
import { assertNesting, assertRecordSize, UnreadableError } from '../../text/parser.js';
import { excerpt, tidied } from '../../text/slice.js';
import { type Fields, type GraphFile, GraphFiles } from './graph-file.js';

const TOKEN = /#.*|"[^"]*"?|[[\]]|[^\s[\]"]+/gs;
const REMEDY = 'Repair the GML, or save it again.';

interface List {
  readonly key: string;
  readonly fields: Fields;
  readonly line: number;
}

/** GML is pairs of a key and a value, where a value is a number, a string or a list of such pairs. */
class GmlReader implements LineHandler {
  private readonly lists: List[] = [];
  private key: string | undefined;
  /** A string that has run over the end of its line. */
  private unclosed: string | undefined;

  constructor(private readonly graph: GraphFile) {}

  line(bytes: Buffer, start: number, end: number, number: number): void {
    const text = bytes.toString('utf8', start, end);
    const carried = this.unclosed;
    this.unclosed = undefined;
    for (const [i, token] of ((carried === undefined ? text : `" ${text}`).match(TOKEN) ?? []).entries()) {
      const whole = i === 0 && carried !== undefined ? carried + token.slice(1) : token;
      if (token.startsWith('"') && (token.length === 1 || !token.endsWith('"'))) this.unclosed = whole;
      else if (!token.startsWith('#')) this.take(whole, number);
    }
    assertRecordSize(this.unclosed?.length ?? 0, 'This string');
  }

  end(): void {
    const inside = this.unclosed === undefined ? (this.lists.at(-1)?.key ?? this.key) : 'string';
    if (inside)
      throw new UnreadableError(`The GML is cut short: it ends inside a ${inside}. Download or save it again.`);
  }

  private take(token: string, line: number): void {
    const { key } = this;
    this.key = undefined;
    if (key === undefined) {
      if (token === ']' && this.lists.length > 0) this.close(this.lists.pop() as List);
      else if (/^[\p{L}_]/u.test(token)) this.key = token.toLowerCase();
      else throw new UnreadableError(`Expected a key, but found ${excerpt(token)}. ${REMEDY}`);
    } else if (token === '[') assertNesting(this.lists.push({ key, fields: new Map(), line }));
    else if (token === ']') throw new UnreadableError(`The key ${excerpt(key)} has no value. ${REMEDY}`);
    else if (token.startsWith('"')) this.lists.at(-1)?.fields.set(key, tidied(decodeHTMLStrict(token.slice(1, -1))));
    else {
      const list = this.lists.at(-1);
      const isAttribute = list?.key === 'node' && !['id', 'label', 'name'].includes(key);
      list?.fields.set(key, isAttribute ? this.graph.finite(token) : token);
    }
  }

  private close({ key, fields, line }: List): void {
    if (this.lists.at(-1)?.key !== 'graph') return;
    const id = fields.get('id') ?? '';
    fields.delete('id');
    if (key === 'node') this.graph.addNode(id, fields, line);
    if (key === 'edge') this.graph.addEdge(fields.get('source') ?? '', fields.get('target') ?? '', fields, line);
  }
}

/** Graphviz has a `graph [` too, within its braces. */
function isGml(start: string): boolean {
  return /^[ \t]*graph\s*\[/im.test(start) && !/^\s*(strict\s+)?(di)?graph\b[^[\n]*\n?\s*\{/im.test(start);
}

export const gml: Format = {
  recognize: (inputs) => inputs.filter(({ sample }) => isGml(sample.slice(0, 4096))),

  async read(inputs, reading) {
    for (const { source } of inputs) {
      const graph = reading.shared(GraphFiles).open(source.name);
      await reading.feed(source, new LineParser(new GmlReader(graph)));
    }
  },
};
