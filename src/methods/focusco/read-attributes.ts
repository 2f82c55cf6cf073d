import { rowOf, type Sparse, transpose } from '../../graph/matrix/sparse.js';
import { Dictionary } from '../../graph/network/dictionary.js';
import type { AttributeColumn } from '../../graph/network/network.js';
import { type TextColumn, textReader } from '../../graph/network/text-column.js';
import { type Attribute, modeOf } from './attribute.js';

const SAMPLED_VALUES = 2000;

export interface Reading {
  /** Whether an attribute in which most vertices have one value counts by presence alone. */
  readonly sparseByPresence: boolean;
  /** A value that stands for "unknown". */
  readonly missing?: string;
}

function numeric(name: string, raw: Float64Array, { sparseByPresence, missing }: Reading): Attribute {
  const values = missing === undefined ? raw : raw.map((value) => (value === Number(missing) ? NaN : value));
  const show = (vertex: number): string => String(Number(values[vertex].toPrecision(6)));
  const stride = Math.ceil(values.length / SAMPLED_VALUES);
  const sample = values.filter((value, vertex) => vertex % stride === 0 && !Number.isNaN(value));
  const { value: usual, count } = modeOf(sample);
  if (!sparseByPresence || 2 * count <= sample.length) return { name, kind: 'number', values, show };
  const isUnusual = values.map((value) => (Number.isNaN(value) ? NaN : Number(value !== usual)));
  // With two values of which neither is rare, either can be what a cluster shares.
  if (new Set(sample).size === 2 && 5 * count < 4 * sample.length)
    return { name, kind: 'category', values: isUnusual, show };
  return {
    name,
    kind: 'presence',
    values: isUnusual,
    amount: (vertex) => Math.abs(values[vertex] - usual),
    show,
  };
}

function categorical(name: string, column: TextColumn, { missing }: Reading): Attribute {
  const { offsets, bytes } = column;
  const codes = new Dictionary();
  const unknown = ['', missing ?? ''].map((text) => codes.intern(Buffer.from(text), 0, Buffer.byteLength(text)));
  const values = new Float64Array(offsets.length - 1).map((_, vertex) => {
    const code = codes.intern(bytes, offsets[vertex], offsets[vertex + 1]);
    return unknown.includes(code) ? NaN : code;
  });
  return { name, kind: 'category', values, show: textReader(column) };
}

export function columnAttribute(name: string, column: AttributeColumn, reading: Reading): Attribute {
  return column instanceof Float64Array ? numeric(name, column, reading) : categorical(name, column, reading);
}

/** Some columns of a meta-path's matrix, as counts. */
export function pathAttributes(
  matrix: Sparse,
  columns: readonly number[],
  nameOf: (column: number) => string,
  reading: Reading,
): Attribute[] {
  const back = transpose(matrix);
  return columns.map((column) => {
    const counts = new Float64Array(matrix.rowCount);
    for (const [i, vertex] of rowOf(back, column).entries()) counts[vertex] = back.values[back.offsets[column] + i];
    return numeric(nameOf(column), counts, reading);
  });
}

export function varies({ values }: Attribute): boolean {
  const first = values.find((value) => !Number.isNaN(value));
  return values.some((value) => value !== first && !Number.isNaN(value));
}
