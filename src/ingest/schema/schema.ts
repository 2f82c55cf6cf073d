// How tables become a network, as plain data. It comes from a schema file, or from the flags that are short for one.

import { InputError } from '../../common/errors.js';
import type { SourceText, Span } from '../../common/source-text.js';
import { errorAt } from '../../common/source-text.js';
import type { ReadOptions } from '../read-options.js';

/** A word of the user's, with its place if it stands in a file. */
export interface Name {
  readonly text: string;
  readonly span?: Span;
}

export interface EndSchema {
  /** None for the row's own vertex. */
  readonly columns: readonly Name[];
  readonly type: Name;
  /** Whether it is a foreign key. Otherwise each value is a vertex. */
  readonly isReference: boolean;
  readonly split?: string;
  /** The column that names such vertices. */
  readonly name?: Name;
}

export interface EdgeSchema {
  readonly ends: readonly [EndSchema, EndSchema];
  readonly relation?: Name;
  readonly weight?: Name;
  readonly labels?: Name;
}

export interface TableSchema {
  readonly name: Name;
  readonly header?: ReadOptions['header'];
  /** Set where each row is a vertex. */
  readonly vertex?: {
    readonly type: Name;
    readonly key: readonly Name[];
    readonly names: readonly Name[];
    readonly attributes: readonly Name[];
  };
  readonly time?: Name;
  readonly edges: readonly EdgeSchema[];
  readonly countsEmptyEnds: boolean;
}

export interface NetworkSchema {
  readonly source?: SourceText;
  readonly tables: readonly TableSchema[];
  /** Words that stand for no value. */
  readonly missing?: readonly string[];
}

/** Every column that a table's schema names, those of keys first. */
export function namedColumns({ vertex, time, edges }: TableSchema): Name[] {
  const keys = [...(vertex?.key ?? []), ...edges.flatMap(({ ends }) => ends.flatMap(({ columns }) => columns))];
  const others = [
    ...edges.flatMap(({ weight, labels, ends }) => [weight, labels, ...ends.map(({ name }) => name)]),
    time,
    ...(vertex?.names ?? []),
    ...(vertex?.attributes ?? []),
  ];
  return [...keys, ...others.filter((name) => name !== undefined)];
}

export function faultAt({ source }: Pick<NetworkSchema, 'source'>, { span }: Name, message: string): InputError {
  return source && span ? errorAt(source, span, message) : new InputError(message);
}
