// How the columns of one file become vertices and edges. Columns are given by position; -1 is none.
import type { TimeUnit } from '../../text/values/time-units.js';
import type { VertexTable } from '../vertex-table.js';
import type { RowVertices } from './row-vertices.js';

export interface EndMapping {
  /** Several make one key. With none, the end is the row's own vertex. */
  readonly columns: readonly number[];
  readonly table: VertexTable;
  /** Whether it is a foreign key, which must point to a row of another table. */
  readonly isReference?: boolean;
  /** The column that names its vertices. The first name for a key stays. */
  readonly name?: number;
  /** The sign between the keys of a list that is written as text. */
  readonly split?: string;
  /** The file that lists all vertices of this type, where a key that it lacks is to be a fault. */
  readonly listedIn?: string;
  /** Goes in front of each key. */
  readonly prefix?: string;
}

export interface EdgeMapping {
  readonly ends: readonly [EndMapping, EndMapping];
  readonly weight: number;
  readonly labels: number;
  readonly relation?: string;
}

export interface VertexMapping {
  /** Shared by the files of one table. */
  readonly rows: RowVertices;
  /** With no column, the rows are numbered. */
  readonly key: readonly number[];
  /** Several are joined by blanks, as first and last name. */
  readonly names: readonly number[];
  readonly attributes: readonly number[];
}

export interface TableMapping {
  readonly vertex?: VertexMapping;
  readonly edges: readonly EdgeMapping[];
  /** That of all the row's edges. */
  readonly time: number;
  /** For a format that fixes it. */
  readonly timeUnit?: TimeUnit;
  /** Whether an empty end only costs its edge, and is counted. Otherwise it makes a bad record. */
  readonly countsEmptyEnds?: boolean;
  /** Words that stand for no value. */
  readonly missing?: readonly string[];
}
