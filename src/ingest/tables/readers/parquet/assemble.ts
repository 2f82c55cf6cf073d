import { check } from '../columnar/faults.js';
import { valuesOf } from '../columnar/rows-of.js';
import type { LeafValues } from './read-chunk.js';
import type { Field, LeafField } from './schema.js';
import { leavesOf } from './schema.js';

interface Cursor extends LeafValues {
  readonly values: readonly unknown[];
  at: number;
}

/** A function that gives the field's next value. Its first leaf tells whether there is one, and whether more follow. */
function readerOf(field: Field, cursors: ReadonlyMap<Field, Cursor>): () => unknown {
  const own = leavesOf(field).map((leaf) => cursors.get(leaf) as Cursor);
  const [first] = own;
  const children = field.children.map((child) => readerOf(child, cursors));
  const struct = (): unknown => Object.fromEntries(children.map((next, at) => [field.children[at].name, next()]));
  const present = field.leaf ? () => first.values[first.at++] : field.isWrapper ? children[0] : struct;
  return () => {
    if (first.definitions[first.at] < field.definition) {
      for (const cursor of own) cursor.at++;
      return field.isRepeated ? [] : null;
    }
    if (!field.isRepeated) return present();
    const items = [present()];
    while (first.repetitions[first.at] === field.repetition) items.push(present());
    return items;
  };
}

/** Puts the rows of a nested column together from its leaves. */
export function assemble(field: Field, rows: number, read: (leaf: LeafField) => LeafValues): unknown[] {
  const cursors = new Map<Field, Cursor>();
  for (const leaf of leavesOf(field)) {
    const values = read(leaf);
    cursors.set(leaf, { ...values, values: valuesOf(values.column), at: 0 });
  }
  const assembled = Array.from({ length: rows }, readerOf(field, cursors));
  check(
    [...cursors.values()].every(({ at, values }) => at === values.length),
    'its parts differ in length',
  );
  return assembled;
}
