import type { SchemaElement, SchemaTree } from 'hyparquet';
import { check } from '../columnar/faults.js';
import type { Meaning } from '../columnar/stored-values.js';

/** A node of the schema, as plain data. */
export interface Field {
  readonly name: string;
  readonly isRepeated: boolean;
  /** The levels at which it is present, and at which it repeats. */
  readonly definition: number;
  readonly repetition: number;
  readonly children: readonly Field[];
  /** Whether it stands for its only child, as the groups around a list's elements do. */
  readonly isWrapper: boolean;
  /** The name of its type, if it or a part of it cannot be read. */
  readonly unreadable?: string;
  readonly leaf?: Leaf;
}

export interface Leaf {
  /** Its place among a row group's chunks. */
  readonly chunk: number;
  readonly type: NonNullable<SchemaElement['type']>;
  /** The bytes of a value, or 0 where they vary. */
  readonly width: number;
  readonly meaning: Meaning;
}

const WIDTHS = { BOOLEAN: 1, INT32: 4, INT64: 8, INT96: 12, FLOAT: 4, DOUBLE: 8, BYTE_ARRAY: 0 };
const DIGITS = { MILLIS: 3, MICROS: 6, NANOS: 9 } as const;
const UNREADABLE = /^(MAP|INTERVAL|BSON|VARIANT|GEOMETRY|GEOGRAPHY|FILE)/;

/** Old writers give only the converted type, and some types have only a logical one. */
function annotationOf({ logical_type, converted_type }: SchemaElement): string {
  return logical_type?.type && logical_type.type !== 'NULL' ? logical_type.type : (converted_type ?? '');
}

function meaningOf(element: SchemaElement): Meaning {
  const { type, logical_type: logical } = element;
  const annotation = annotationOf(element);
  const isBytes = type?.endsWith('BYTE_ARRAY');
  if (annotation === 'DECIMAL')
    return { is: 'integer', isBigEndian: isBytes, scale: logical?.type === 'DECIMAL' ? logical.scale : element.scale };
  if (annotation.startsWith('TIME')) {
    const unit = logical && 'unit' in logical ? logical.unit : annotation.endsWith('MILLIS') ? 'MILLIS' : 'MICROS';
    return { is: annotation.startsWith('TIMESTAMP') ? 'time' : 'clock', digits: DIGITS[unit] };
  }
  if (annotation === 'DATE') return { is: 'days' };
  if (annotation === 'FLOAT16' || type === 'FLOAT' || type === 'DOUBLE') return { is: 'float' };
  if (annotation === 'UUID') return { is: 'uuid' };
  if (annotation === 'JSON') return { is: 'json' };
  if (isBytes) return { is: /^(STRING|UTF8|ENUM)$/.test(annotation) ? 'text' : 'binary' };
  if (type === 'BOOLEAN') return { is: 'boolean' };
  if (type === 'INT96') return { is: 'julian' };
  return { is: 'integer', isUnsigned: logical?.type === 'INTEGER' ? !logical.isSigned : annotation.startsWith('UINT') };
}

function leafOf(element: SchemaElement, chunk: number): Leaf {
  const { type, type_length: length = 0 } = element;
  check(type && (type !== 'FIXED_LEN_BYTE_ARRAY' || length > 0), `column ${element.name} has no type`);
  return { chunk, type, width: type === 'FIXED_LEN_BYTE_ARRAY' ? length : WIDTHS[type], meaning: meaningOf(element) };
}

/** In the lists of old writers, the repeated group is the element itself. The format tells them apart like this. */
function wraps({ element, children }: SchemaTree, parent: SchemaElement): boolean {
  if (children.length !== 1) return false;
  const repeatsChild = children[0].element.repetition_type === 'REPEATED';
  if (annotationOf(element) === 'LIST') return repeatsChild;
  const isInList = annotationOf(parent) === 'LIST' && element.repetition_type === 'REPEATED';
  return isInList && !repeatsChild && element.name !== 'array' && element.name !== `${parent.name}_tuple`;
}

/** The table's columns. */
export function fieldsOf(root: SchemaTree): Field[] {
  let chunks = 0;
  const fieldOf = (tree: SchemaTree, parent: SchemaElement, defined: number, repeated: number): Field => {
    const { element } = tree;
    const isRepeated = element.repetition_type === 'REPEATED';
    const definition = defined + Number(element.repetition_type !== 'REQUIRED');
    const repetition = repeated + Number(isRepeated);
    const children = tree.children.map((child) => fieldOf(child, element, definition, repetition));
    const isEmpty = children.length === 0 && element.num_children === 0 && !element.type;
    const own = isEmpty ? 'empty struct' : UNREADABLE.exec(annotationOf(element))?.[0].toLowerCase();
    return {
      name: element.name,
      isRepeated,
      definition,
      repetition,
      children,
      isWrapper: wraps(tree, parent),
      unreadable: own ?? children.find(({ unreadable }) => unreadable)?.unreadable,
      leaf: children.length > 0 || isEmpty ? undefined : leafOf(element, chunks++),
    };
  };
  return root.children.map((column) => fieldOf(column, root.element, 0, 0));
}

export type LeafField = Field & { readonly leaf: Leaf };

export function leavesOf(field: Field): LeafField[] {
  return field.leaf ? [field as LeafField] : field.children.flatMap(leavesOf);
}
