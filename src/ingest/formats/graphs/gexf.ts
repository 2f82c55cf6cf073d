import type { Format } from '../../format.js';
import { tidied } from '../../text/slice.js';
import { declaredEncoding, firstElement, type XmlAttributes, type XmlHandler, XmlParser } from '../../text/xml.js';
import { type Fields, type GraphFile, GraphFiles } from './graph-file.js';

interface Declared {
  readonly name: string;
  fallback?: string;
}

interface Element {
  readonly tag: 'node' | 'edge';
  readonly attributes: XmlAttributes;
  readonly fields: Fields;
  readonly line: number;
  /** The attributes that it has given a value. */
  readonly given: Set<string>;
}

const NUMERIC_TYPE = /^(integer|long|float|double|short|byte|bigdecimal|biginteger)$/i;

/** When a dynamic element first appears. */
function startOf({ start, startopen, timestamp, timestamps, intervals }: XmlAttributes): string | undefined {
  return start ?? startopen ?? timestamp ?? /^<?[[(]\s*([^,\])]+)/.exec(timestamps ?? intervals ?? '')?.[1];
}

class GexfReader implements XmlHandler {
  readonly parser = new XmlParser(this);
  /** Values beyond the first that a dynamic attribute takes. */
  changes = 0;
  /** Nodes and edges number their attributes apart. */
  private readonly declared = { node: new Map<string, Declared>(), edge: new Map<string, Declared>() };
  private owner: Element['tag'] = 'node';
  private latest: Declared | undefined;
  private inDefault = false;
  /** A node may hold nodes of its own. */
  private readonly elements: Element[] = [];

  constructor(private readonly graph: GraphFile) {}

  open(qualified: string, attributes: XmlAttributes): void {
    const tag = qualified.replace(/^gexf:/, '');
    const element = this.elements.at(-1);
    if (tag === 'attributes') this.owner = attributes.class === 'edge' ? 'edge' : 'node';
    else if (tag === 'attribute') this.declare(attributes);
    else if (tag === 'default') this.inDefault = true;
    else if (tag === 'node' || tag === 'edge') this.begin(tag, attributes);
    else if (tag === 'attvalue' && element) this.setValue(element, attributes);
    else if ((tag === 'spell' || tag === 'slice') && element) this.setTime(element, attributes);
  }

  text(text: string): void {
    if (this.inDefault && this.latest) this.latest.fallback = tidied(text);
  }

  close(qualified: string): void {
    const tag = qualified.replace(/^gexf:/, '');
    this.inDefault = false;
    if (tag !== 'node' && tag !== 'edge') return;
    const { attributes, fields, line } = this.elements.pop() as Element;
    const [id, source, target] = [attributes.id, attributes.source, attributes.target].map((value) =>
      tidied(value ?? ''),
    );
    if (tag === 'node') this.graph.addNode(id, fields, line);
    else this.graph.addEdge(source, target, fields, line);
  }

  private declare({ id = '', title = id, type = 'string' }: XmlAttributes): void {
    const name = tidied(title).toLowerCase();
    this.latest = { name };
    this.declared[this.owner].set(id, this.latest);
    if (this.owner === 'node' && /string|anyuri|^list/i.test(type)) this.graph.textual.add(name);
    if (this.owner === 'node' && NUMERIC_TYPE.test(type)) this.graph.numeric.add(name);
  }

  private begin(tag: Element['tag'], attributes: XmlAttributes): void {
    const fields: Fields = new Map();
    for (const { name, fallback } of this.declared[tag].values()) if (fallback) fields.set(name, fallback);
    const own = tag === 'node' ? 'label' : 'weight';
    if (attributes[own]) fields.set(own, tidied(attributes[own]));
    const element = { tag, attributes, fields, line: this.parser.line, given: new Set<string>() };
    this.elements.push(element);
    this.setTime(element, attributes);
  }

  private setValue({ tag, fields, given }: Element, attributes: XmlAttributes): void {
    // Version 1.0 says id, where later ones say for.
    const id = attributes.for ?? attributes.id ?? '';
    const name = this.declared[tag].get(id)?.name ?? id.toLowerCase();
    if (given.has(name)) this.changes++;
    given.add(name);
    if (name !== '') fields.set(name, tidied(attributes.value ?? ''));
  }

  private setTime({ tag, fields }: Element, attributes: XmlAttributes): void {
    const start = tidied(startOf(attributes) ?? '');
    if (tag === 'edge' && /\d/.test(start) && !fields.has('time'))
      fields.set('time', start.replace(/^(\d+)\.0$/, '$1'));
  }
}

/** Gephi's own format. */
export const gexf: Format = {
  recognize: (inputs) => inputs.filter(({ sample }) => firstElement(sample) === 'gexf'),

  async read(inputs, reading) {
    for (const { source, sample } of inputs) {
      const reader = new GexfReader(reading.shared(GraphFiles).open(source.name));
      await reading.feed(source, reader.parser, declaredEncoding(sample));
      reading.account.detail('earlier values of dynamic attributes, passed over', reader.changes);
    }
  },
};
