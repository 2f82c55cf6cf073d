import { InputError } from '../common/errors.js';
import { silentReporter } from '../common/reporter.js';
import type { Network } from '../graph/network/network.js';
import { EdgeLoader } from './network/load/edge-loader.js';
import { vertexLoader } from './network/load/table-loader.js';
import { Reading } from './reading.js';
import type { Loader } from './tables/load-tables.js';
import { RecordFeed } from './tables/record-feed.js';
import type { TableShape } from './tables/table.js';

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

function feed(shape: TableShape, loader: Loader, records: readonly object[], reading: Reading): void {
  const rows = new RecordFeed(shape, loader, reading, true);
  for (const [at, record] of records.entries())
    rows.add(
      shape.columns.map((column) => (record as Record<string, unknown>)[column]),
      at + 1,
    );
  rows.end();
  const [bad] = reading.account.badRecords;
  if (bad) throw new InputError(`${bad.file}[${bad.line - 1}]: ${bad.cause}.`);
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
  const shape = { file: place, columns: EDGE_COLUMNS };
  feed(shape, new EdgeLoader(shape, layout, reading), records, reading);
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
    const shape = { file: `vertices.${type}`, columns: [...new Set(['key', 'name', ...records.flatMap(Object.keys)])] };
    const layout = { key: [0], names: [1], attributes: [...shape.columns.keys()].slice(2) };
    feed(shape, vertexLoader(shape, reading.builder.vertices(type), layout, reading), records, reading);
  }
  return reading.builder.finish();
}
