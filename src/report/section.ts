import type { Table } from '../common/table.js';
import type { Comparison } from '../experiments/experiment.js';
import type { Html } from './html.js';

export interface Picture {
  readonly title: string;
  readonly caption?: string;
  readonly svg: string | undefined;
}

/** One result or run, ready to be laid out. */
export interface Section {
  readonly title: string;
  /** The question, the data and the like. */
  readonly facts: readonly (readonly [label: string, text: string | undefined])[];
  readonly comparisons?: readonly Comparison[];
  readonly pictures: readonly Picture[];
  readonly table: Table;
  /** What the table holds, where that is not all. */
  readonly remark?: string;
  /** In place of the usual layout. It places the pictures itself. */
  readonly body?: Html;
}

/** What one input of a report gives. */
export interface Chapter {
  readonly title: string;
  readonly sections: readonly Section[];
}
