import { InputError } from '../common/errors.js';
import { silentReporter } from '../common/reporter.js';
import type { Network } from '../graph/network/network.js';
import { Reading } from './reading.js';
import { EdgeRows } from './tables/edge-rows.js';
import { cellOf, type RowSink, type TableShape } from './tables/row-sink.js';
import { VertexRows } from './tables/vertex-rows.js';

export interface VertexRecord {
  readonly key: string | number;
  /** By default, the key. */
  readonly name?: string;
  readonly [attribute: string]: string | number | boolean | null | undefined;
}

export interface EdgeRecord {
  readonly source: string | number;
  readonly target: string | number;
  readonly weight?: number;
  /** A number counts milliseconds since 1970. */
  readonly time?: Date | number | string;
  readonly labels?: readonly string[];
}

export interface RelationRecords {
  /** The types of the sources and of the targets. */
  readonly from: string;
  readonly to: string;
  /** A relation with a name keeps its direction. */
  readonly name?: string;
  readonly edges: Iterable<EdgeRecord>;
}

export interface NetworkRecords {
  readonly relations: readonly RelationRecords[];
  /** By type. They are needed only for names and attributes. */
  readonly vertices?: Readonly<Record<string, Iterable<VertexRecord>>>;
}

const EDGE_COLUMNS = ['source', 'target', 'weight', 'time', 'labels'];

function shapeOf(file: string, columns: readonly string[]): TableShape {
  return { file, columns, separator: ',' };
}

function feed(sink: RowSink, { columns }: TableShape, records: readonly object[], { account }: Reading): void {
  for (const [at, record] of records.entries()) {
    sink.row(
      columns.map((column) => cellOf((record as Record<string, unknown>)[column])),
      at + 1,
    );
    const [bad] = account.badRecords;
    if (bad) throw new InputError(`${bad.file}[${at}]: ${bad.cause}.`);
  }
  sink.end();
}

function readRelation({ from, to, name, edges }: RelationRecords, place: string, reading: Reading): void {
  const records = Array.from(edges, (edge) => ({ ...edge, weight: edge.weight ?? 1 }));
  const columnIf = (column: string, isUsed: (edge: EdgeRecord) => boolean): number =>
    records.some(isUsed) ? EDGE_COLUMNS.indexOf(column) : -1;
  const [source, target] = [from, to].map((type, column) => ({ column, table: reading.builder.vertices(type) }));
  const layout = {
    ends: [source, target] as const,
    weight: columnIf('weight', ({ weight }) => weight !== 1),
    time: columnIf('time', ({ time }) => time !== undefined),
    labels: columnIf('labels', ({ labels }) => labels !== undefined),
    relation: name,
  };
  const shape = shapeOf(place, EDGE_COLUMNS);
  feed(new EdgeRows(shape, layout, reading), shape, records, reading);
}

/** Reads a program's own objects, by the same rules as the rows of a table. */
export function networkFromRecords({ relations, vertices = {} }: NetworkRecords): Network {
  if (!Array.isArray(relations) || relations.some((relation) => !relation?.from || !relation.to || !relation.edges))
    throw new InputError('relations: give a list of objects, each with from, to and edges.');
  const reading = new Reading(
    { decimal: 'point', timeUnit: 'milliseconds', skipBad: true },
    silentReporter,
    silentReporter.progress('', 0, ''),
  );
  for (const [at, relation] of relations.entries()) readRelation(relation, `relations[${at}].edges`, reading);
  for (const [type, listed] of Object.entries(vertices)) {
    const records = [...listed];
    const shape = shapeOf(`vertices.${type}`, [...new Set(['key', 'name', ...records.flatMap(Object.keys)])]);
    feed(new VertexRows(shape, reading.builder.vertices(type), 1, reading), shape, records, reading);
  }
  return reading.builder.finish();
}
