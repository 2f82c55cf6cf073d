import { memo } from '../../common/memo.js';
import { Dictionary } from '../../graph/dictionary.js';
import { AttributeValues } from '../build/attributes.js';
import type { VertexTable } from '../build/vertex-table.js';
import type { Reading } from '../reading.js';
import { EdgeRows } from '../rows/edge-rows.js';
import { numberSpelling } from '../text/numbers.js';
import { excerpt, sliceOf } from '../text/slice.js';

/** A node's or an edge's values, by their names in lower case. */
export type Fields = Map<string, string>;

interface Edge {
  readonly source: string;
  readonly target: string;
  readonly fields: Fields;
  readonly line: number;
}

const COLUMNS = ['source', 'target', 'weight', 'time', 'labels'];

/** Turns the nodes and edges of a GraphML or GML file into the type `node`. */
export class GraphFile {
  /** Attributes that the file declares to be text, whatever they look like. */
  readonly textual = new Set<string>();
  private readonly nodes: VertexTable;
  private readonly declared = new Dictionary();
  private readonly attributes = new Map<string, AttributeValues>();
  /** An edge may come before its nodes. */
  private readonly edges: Edge[] = [];

  constructor(
    private readonly file: string,
    private readonly reading: Reading,
  ) {
    this.nodes = reading.builder.vertices('node');
  }

  addNode(id: string, fields: Fields, line: number): void {
    const { account } = this.reading;
    const key = sliceOf(id);
    const known = this.declared.size;
    if (id === '') account.bad(this.file, line, 'the node has no id');
    else if (this.declared.intern(key.bytes, 0, key.end) < known) account.repeated++;
    else {
      account.kept++;
      const node = this.nodes.add(key);
      const naming = ['name', 'label'].find((name) => fields.get(name));
      if (naming) this.nodes.names.set(node, sliceOf(fields.get(naming) as string));
      for (const [name, value] of fields) {
        if (name !== naming)
          memo(this.attributes, name, () => new AttributeValues(this.file, name)).add(node, value, line);
      }
    }
  }

  addEdge(source: string, target: string, all: Fields, line: number): void {
    const values = [all.get('weight') ?? all.get('value'), all.get('time'), all.get('labels')];
    const fields = new Map(values.flatMap((value, i) => (value ? [[COLUMNS[i + 2], value] as const] : [])));
    this.edges.push({ source, target, fields, line });
  }

  finish(): void {
    const { options, account } = this.reading;
    const spelling = numberSpelling(options.decimal, ',');
    for (const [name, values] of this.attributes)
      values.store(this.nodes, this.textual.has(name) ? undefined : spelling);
    const [weight, time, labels] = [2, 3, 4].map((column) =>
      this.edges.some(({ fields }) => fields.has(COLUMNS[column])) ? column : -1,
    );
    const [from, to] = [0, 1].map((column) => ({ column, table: this.nodes }));
    const rows = new EdgeRows(
      { file: this.file, columns: COLUMNS, separator: ',' },
      { ends: [from, to], weight, time, labels, relation: options.relation },
      this.reading,
    );
    const pairs = new Dictionary();
    for (const { source, target, fields, line } of this.edges) {
      const unknown = [source, target].find((id) => this.declared.find(Buffer.from(id), 0, Buffer.byteLength(id)) < 0);
      const pair = sliceOf((options.relation ? [source, target] : [source, target].sort()).join('\0'));
      const known = pairs.size;
      if (unknown !== undefined) account.bad(this.file, line, `the edge ends at ${excerpt(unknown)}, which is no node`);
      else if (source === target) account.leaveOut('edge from a node to itself');
      else if (fields.size === 0 && pairs.intern(pair.bytes, 0, pair.end) < known) account.repeated++;
      else
        rows.row(
          [source, target, fields.get('weight') ?? '1', fields.get('time') ?? '', fields.get('labels') ?? ''],
          line,
        );
    }
    rows.end();
  }
}
