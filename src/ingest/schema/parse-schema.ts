import { isMap, isScalar, isSeq, type Node, parseDocument } from 'yaml';
import { unknownChoice } from '../../common/near-matches.js';
import type { SourceText, Span } from '../../common/source-text.js';
import { errorAt } from '../../common/source-text.js';
import { checkSchema } from './check-schema.js';
import type { EdgeSchema, EndSchema, Name, NetworkSchema, TableSchema } from './schema.js';
import { faultAt } from './schema.js';

const TOP_KEYS = ['tables', 'missing'];
const TABLE_KEYS = ['type', 'key', 'name', 'attributes', 'time', 'header', 'links', 'edges'];
const END_KEYS = ['column', 'to', 'as', 'split', 'name'];
const EDGE_KEYS = ['relation', 'weight', 'labels'];

type Fields = ReadonlyMap<string, { readonly key: Name; readonly value: Node }>;

function spanOf(node: Node | null): Span {
  return { start: node?.range?.[0] ?? 0, end: node?.range?.[1] ?? 0 };
}

/** Reads a schema file. Every value is text, so that a column may be called NULL, no or 007. */
class SchemaParser {
  constructor(readonly source: SourceText) {}

  parse(): NetworkSchema {
    const document = parseDocument(this.source.text, { schema: 'failsafe', prettyErrors: false });
    const [error] = document.errors;
    if (error)
      throw errorAt(
        this.source,
        { start: error.pos[0], end: error.pos[1] },
        `This is not valid YAML: ${error.message}.`,
      );
    const top = this.fields(document.contents, 'the schema', TOP_KEYS);
    const listed =
      top.get('tables')?.value ??
      this.refuse(document.contents, 'The schema has no "tables". `oddpath schema` writes one to start from.');
    const tables = [...this.fields(listed, 'tables').values()].map(({ key, value }) => this.table(key, value));
    return { source: this.source, tables, missing: this.names(top.get('missing')?.value).map(({ text }) => text) };
  }

  private refuse(node: Node | null, message: string): never {
    throw errorAt(this.source, spanOf(node), message);
  }

  private fields(node: Node | null, what: string, known?: readonly string[]): Fields {
    if (!isMap(node))
      return this.refuse(
        node,
        `Write ${what} as lines of "name: value"${known ? `, with some of: ${known.join(', ')}` : ''}.`,
      );
    return new Map(
      node.items.map((item) => {
        const key = this.name(item.key as Node);
        if (known && !known.includes(key.text)) this.refuse(item.key as Node, unknownChoice('key', key.text, known));
        if (!item.value) this.refuse(item.key as Node, `${key.text} has no value. Give one, or remove it.`);
        return [key.text, { key, value: item.value as Node }];
      }),
    );
  }

  private name(node: Node): Name {
    return isScalar(node) && node.value !== ''
      ? { text: String(node.value), span: spanOf(node) }
      : this.refuse(node, 'Give one name here.');
  }

  private optional(fields: Fields, key: string): Name | undefined {
    const node = fields.get(key)?.value;
    return node && this.name(node);
  }

  /** A list whose items are all commented out is empty. */
  private items(node: Node | undefined): Node[] {
    if (!node || (isScalar(node) && node.value === '')) return [];
    return isSeq(node) ? (node.items as Node[]) : [node];
  }

  private names(node: Node | undefined): Name[] {
    return this.items(node).map((item) => this.name(item));
  }

  private end(node: Node, fields: Fields): EndSchema {
    const [columns, to, as] = [
      this.names(fields.get('column')?.value),
      this.optional(fields, 'to'),
      this.optional(fields, 'as'),
    ];
    const split = this.optional(fields, 'split')?.text;
    if (columns.length === 0) this.refuse(node, 'Name the column, as {column: customer_id, to: customer}.');
    if (!to === !as)
      this.refuse(node, 'Give one of "to", for a foreign key, and "as", for a column whose values are vertices.');
    if (split !== undefined && columns.length > 1) this.refuse(node, 'Only a single column can be split.');
    const name = this.optional(fields, 'name');
    if (name && (to || split)) throw faultAt(this, name, 'A name goes with "as", on a column that is not split.');
    return { columns, type: (to ?? as) as Name, isReference: to !== undefined, split, name };
  }

  private edge(ends: EdgeSchema['ends'], fields: Fields): EdgeSchema {
    const [relation, weight, labels] = EDGE_KEYS.map((key) => this.optional(fields, key));
    return { ends, relation, weight, labels };
  }

  private link(node: Node, type: Name): EdgeSchema {
    const fields = this.fields(node, 'a link', [...END_KEYS, ...EDGE_KEYS]);
    return this.edge([{ columns: [], type, isReference: true }, this.end(node, fields)], fields);
  }

  private between(node: Node): EdgeSchema {
    const fields = this.fields(node, 'an edge', ['between', ...EDGE_KEYS]);
    const ends = this.items(fields.get('between')?.value).map((end) =>
      this.end(end, this.fields(end, 'an end', END_KEYS)),
    );
    return ends.length === 2
      ? this.edge([ends[0], ends[1]], fields)
      : this.refuse(node, 'List the two ends of an edge below "between".');
  }

  private table(name: Name, node: Node): TableSchema {
    const fields = this.fields(node, `the table ${name.text}`, TABLE_KEYS);
    const [type, time, header] = ['type', 'time', 'header'].map((key) => this.optional(fields, key));
    const [key, names, attributes] = ['key', 'name', 'attributes'].map((part) => this.names(fields.get(part)?.value));
    const stray = type
      ? undefined
      : ['key', 'name', 'attributes', 'links'].map((part) => fields.get(part)?.key).find(Boolean);
    if (stray) throw faultAt(this, stray, `"${stray.text}" is for a table whose rows are vertices. Give it a "type".`);
    if (header && header.text !== 'yes' && header.text !== 'no')
      throw faultAt(this, header, unknownChoice('value', header.text, ['yes', 'no']));
    const edges = [
      ...this.items(fields.get('links')?.value).map((link) => this.link(link, type as Name)),
      ...this.items(fields.get('edges')?.value).map((edge) => this.between(edge)),
    ];
    if (!type && edges.length === 0)
      throw faultAt(this, name, 'This table gives nothing. Give it a "type" or "edges", or remove it.');
    return {
      name,
      header: header?.text as TableSchema['header'],
      vertex: type && { type, key, names, attributes },
      time,
      edges,
      countsEmptyEnds: true,
    };
  }
}

export function parseSchema(source: SourceText): NetworkSchema {
  const schema = new SchemaParser(source).parse();
  checkSchema(schema);
  return schema;
}
