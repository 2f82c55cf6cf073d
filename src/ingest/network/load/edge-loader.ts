import type { Reading } from '../../reading.js';
import type { TableShape } from '../../tables/table.js';
import type { Links } from '../edge-table.js';
import type { EdgeMapping, EndMapping, TableMapping } from './mapping.js';
import { TableLoader } from './table-loader.js';

export interface EdgeEnd extends Omit<EndMapping, 'columns'> {
  readonly column: number;
}

export interface EdgeLayout extends Omit<EdgeMapping, 'ends'>, Pick<TableMapping, 'time' | 'timeUnit'> {
  readonly ends: readonly [EdgeEnd, EdgeEnd];
}

/** The loader of a format that has one relation in fixed columns. */
export class EdgeLoader extends TableLoader {
  constructor(shape: TableShape, { ends, time, timeUnit, ...edge }: EdgeLayout, reading: Reading) {
    const [from, to] = ends.map((end) => ({ ...end, columns: [end.column] }));
    super(shape, { edges: [{ ...edge, ends: [from, to] }], time, timeUnit }, reading);
  }

  get links(): Links {
    return this.writers[0].links;
  }
}
