import { NumberList } from '../../../common/collections/number-list.js';
import { memo } from '../../../common/memo.js';
import { Dictionary } from '../../../graph/network/dictionary.js';
import { TextList } from '../../../graph/network/text-list.js';
import { storeAttribute } from '../../network/load/attributes.js';
import { EdgeLoader } from '../../network/load/edge-loader.js';
import type { VertexTable } from '../../network/vertex-table.js';
import type { Reading } from '../../reading.js';
import { placeIn } from '../../tables/cells.js';
import { RecordFeed } from '../../tables/record-feed.js';
import { EMPTY, excerpt, isEmpty, sliceOf, textOf } from '../../text/slice.js';

/** A node's or an edge's values, by their names in lower case. */
export type Fields = Map<string, string>;

const COLUMNS = ['source', 'target', 'weight', 'time', 'labels'];

/** Turns the nodes and edges of a GraphML or GML file into the type `node`. */
export class GraphFile {
  /** Attributes that the file declares to be text, whatever they look like. */
  readonly textual = new Set<string>();
  private readonly nodes: VertexTable;
  private readonly declared = new Dictionary();
  private readonly attributes = new Map<string, { texts: TextList; vertices: number[]; lines: number[] }>();
  /** An edge may come before its nodes, so all wait: their cells in the order of `COLUMNS`, and their lines. */
  private readonly cells = COLUMNS.map(() => new TextList());
  private readonly lines = new NumberList(Uint32Array);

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
        if (name === naming) continue;
        const { texts, vertices, lines } = memo(this.attributes, name, () => ({
          texts: new TextList(),
          vertices: [],
          lines: [],
        }));
        const { bytes, end } = sliceOf(value);
        texts.push(bytes, 0, end);
        vertices.push(node);
        lines.push(line);
      }
    }
  }

  addEdge(source: string, target: string, fields: Fields, line: number): void {
    const values = [
      source,
      target,
      fields.get('weight') ?? fields.get('value'),
      fields.get('time'),
      fields.get('labels'),
    ];
    for (const [column, value] of values.entries()) {
      const { bytes, end } = value ? sliceOf(value) : EMPTY;
      this.cells[column].push(bytes, 0, end);
    }
    this.lines.push(line);
  }

  finish(): void {
    const { options, account } = this.reading;
    const shape = { file: this.file, columns: COLUMNS };
    for (const [name, { texts, vertices, lines }] of this.attributes) {
      const piece = {
        cells: { texts: texts.finish() },
        vertices: Uint32Array.from(vertices),
        placeOf: (row: number) => placeIn(shape, lines[row]),
      };
      storeAttribute(this.nodes, { name, pieces: [piece], isText: this.textual.has(name) }, this.reading);
    }
    const [weight, time, labels] = [2, 3, 4].map((column) =>
      this.cells[column].finish().bytes.length > 0 ? column : -1,
    );
    const [from, to] = [0, 1].map((column) => ({ column, table: this.nodes }));
    const loader = new EdgeLoader(
      shape,
      { ends: [from, to], weight, time, labels, relation: options.relation },
      this.reading,
    );
    const rows = new RecordFeed(shape, loader, this.reading, true);
    const pairs = new Dictionary();
    const pair = new Int32Array(2);
    const pairBytes = new Uint8Array(pair.buffer);
    for (const [edge, line] of this.lines.finish().entries()) {
      const slices = this.cells.map((column) => column.at(edge));
      const [source, target] = slices.slice(0, 2).map(({ bytes, start, end }) => this.declared.find(bytes, start, end));
      const cells = slices.map((slice) => (isEmpty(slice) ? '' : textOf(slice)));
      pair.set(options.relation || source < target ? [source, target] : [target, source]);
      const known = pairs.size;
      if (source < 0 || target < 0)
        rows.bad(line, `the edge ends at ${excerpt(cells[source < 0 ? 0 : 1])}, which is no node`);
      else if (source === target) account.leaveOut('edge from a node to itself');
      else if (slices.slice(2).every(isEmpty) && pairs.intern(pairBytes, 0, pairBytes.length) < known)
        account.repeated++;
      else rows.add(cells.with(2, cells[2] || '1'), line);
    }
    rows.end();
  }
}
