import type { Format } from '../../format.js';
import { assertRecordSize, UnreadableError } from '../../text/parser.js';
import { tidied } from '../../text/slice.js';
import { declaredEncoding, firstElement, type XmlAttributes, type XmlHandler, XmlParser } from '../../text/xml.js';
import { type Fields, type GraphFile, GraphFiles } from './graph-file.js';

interface Key {
  readonly name: string;
  readonly owner: string;
  fallback?: string;
}

interface Element {
  readonly attributes: XmlAttributes;
  readonly fields: Fields;
  readonly line: number;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

class GraphmlReader implements XmlHandler {
  readonly parser = new XmlParser(this);
  private readonly keys = new Map<string, Key>();
  /** A node may hold a graph of its own. */
  private readonly elements: Element[] = [];
  private key: Key | undefined;
  private content: string | undefined;

  constructor(private readonly graph: GraphFile) {}

  open(qualified: string, attributes: XmlAttributes): void {
    const tag = localName(qualified);
    if (tag === 'hyperedge') throw new UnreadableError('Hyperedges are not read. Write each as a node with edges.');
    if (tag === 'key') this.declare(attributes);
    if (tag === 'data')
      this.key = this.keys.get(attributes.key ?? '') ?? { name: (attributes.key ?? '').toLowerCase(), owner: 'all' };
    if (tag === 'data' || tag === 'default') this.content = '';
    if (tag !== 'node' && tag !== 'edge') return;
    const fields: Fields = new Map();
    for (const { name, owner, fallback } of this.keys.values())
      if (fallback && [tag, 'all'].includes(owner)) fields.set(name, fallback);
    this.elements.push({ attributes, fields, line: this.parser.line });
  }

  text(text: string): void {
    if (this.content === undefined) return;
    this.content += text;
    assertRecordSize(this.content.length, 'This value');
  }

  close(qualified: string): void {
    const tag = localName(qualified);
    if (tag === 'data' || tag === 'default') {
      const value = tidied(this.content ?? '');
      this.content = undefined;
      if (this.key && tag === 'default') this.key.fallback = value;
      else if (this.key?.name) this.elements.at(-1)?.fields.set(this.key.name, value);
    }
    if (tag !== 'node' && tag !== 'edge') return;
    const { attributes, fields, line } = this.elements.pop() as Element;
    const [id, source, target] = [attributes.id, attributes.source, attributes.target].map((value) =>
      tidied(value ?? ''),
    );
    if (tag === 'node') this.graph.addNode(id, fields, line);
    else this.graph.addEdge(source, target, fields, line);
  }

  private declare(attributes: XmlAttributes): void {
    const { id = '', for: owner = 'all' } = attributes;
    // The text inside yEd's drawing of a node is its label.
    const drawn = attributes['yfiles.type'] && (attributes['yfiles.type'] === 'nodegraphics' ? 'label' : '');
    this.key = { name: (drawn ?? attributes['attr.name'] ?? id).toLowerCase(), owner };
    this.keys.set(id, this.key);
    if (owner !== 'edge' && attributes['attr.type'] === 'string') this.graph.textual.add(this.key.name);
    if (owner !== 'edge' && /^(int|long|float|double)$/.test(attributes['attr.type'] ?? ''))
      this.graph.numeric.add(this.key.name);
  }
}

export const graphml: Format = {
  recognize: (inputs) => inputs.filter(({ sample }) => firstElement(sample) === 'graphml'),

  async read(inputs, reading) {
    for (const { source, sample } of inputs) {
      const graph = reading.shared(GraphFiles).open(source.name);
      await reading.feed(source, new GraphmlReader(graph).parser, declaredEncoding(sample));
    }
  },
};
