/**
 * A `number` differs from another by their distance, and a `category` by being another. A `presence` is for sparse
 * data, where most vertices have the same value: only having some other value is a likeness, and lacking it is none.
 */
export type AttributeKind = 'number' | 'category' | 'presence';

export interface Attribute {
  readonly name: string;
  readonly kind: AttributeKind;
  /** By vertex: the number, a category's code, or 1 and 0. NaN is missing. */
  readonly values: Float64Array;
  /** Of a presence: how far a vertex is from the value that most have. */
  amount?(vertex: number): number;
  /** A vertex's value as the user knows it. */
  show(vertex: number): string;
}

/** NaN where either is missing. */
export function squaredDifference(kind: AttributeKind, a: number, b: number): number {
  if (kind === 'number') return (a - b) ** 2;
  return kind === 'presence' ? 1 - a * b : Math.min(1, (a - b) ** 2);
}

export function presentValues({ values }: Attribute, vertices: ArrayLike<number>): number[] {
  return Array.from(vertices, (vertex) => values[vertex]).filter((value) => !Number.isNaN(value));
}

/** The commonest value, the least of those that tie, and how often it occurs. */
export function modeOf(values: Iterable<number>): { value: number; count: number } {
  const counts = new Map<number, number>();
  let mode = { value: NaN, count: 0 };
  for (const value of values) {
    const count = (counts.get(value) ?? 0) + 1;
    counts.set(value, count);
    if (count > mode.count || (count === mode.count && value < mode.value)) mode = { value, count };
  }
  return mode;
}

/** The mean squared difference over all pairs of some values, none of them missing. */
export function meanSquaredDifference(kind: AttributeKind, values: readonly number[] | Float64Array): number {
  const { length } = values;
  if (kind === 'number') {
    let [sum, squares] = [0, 0];
    for (let i = 0; i < length; i++) sum += values[i] - values[0];
    for (let i = 0; i < length; i++) squares += (values[i] - values[0] - sum / length) ** 2;
    return (2 * squares) / (length - 1);
  }
  const counts = new Map<number, number>();
  let alike = 0;
  for (const value of values) {
    alike += kind === 'presence' && value === 0 ? 0 : (counts.get(value) ?? 0);
    counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  return 1 - (2 * alike) / (length * (length - 1));
}

/** An attribute in focus. Two vertices are √(Σ β · squared difference) apart. */
export interface Weighted {
  readonly attribute: Attribute;
  readonly beta: number;
  /** The mean squared difference of any two vertices, and of two exemplars. */
  readonly scatter: number;
  readonly exemplarScatter: number;
}

export function scatterOf({ kind, values }: Attribute): number {
  return meanSquaredDifference(
    kind,
    values.filter((value) => !Number.isNaN(value)),
  );
}

/** Where an attribute is missing, the others stand in for it. With none, the distance is NaN. */
export function distanceIn(focus: readonly Weighted[]): (u: number, v: number) => number {
  const total = focus.reduce((sum, { beta, scatter }) => sum + beta * scatter, 0);
  return (u, v) => {
    let [sum, present] = [0, 0];
    for (let k = 0; k < focus.length; k++) {
      const { attribute, beta, scatter } = focus[k];
      const difference = squaredDifference(attribute.kind, attribute.values[u], attribute.values[v]);
      if (Number.isNaN(difference)) continue;
      sum += beta * difference;
      present += beta * scatter;
    }
    return Math.sqrt((sum * total) / present);
  };
}
