import { MOST_NESTING } from '../../../text/parser.js';
import { check, Refusal } from '../columnar/faults.js';
import type { Meaning } from '../columnar/stored-values.js';
import type { FlatTable } from './flatbuffer.js';

/** How an array lies in its buffers. `width` is the bytes of a value or an offset, or the length of a fixed list. */
export type Layout =
  | { readonly is: 'fixed' | 'bits' | 'offsets' | 'views'; readonly width: number; readonly meaning: Meaning }
  | { readonly is: 'list' | 'listViews' | 'fixedList'; readonly width: number }
  | { readonly is: 'struct' | 'null' }
  | { readonly is: 'unreadable'; readonly name: string; readonly buffers: number };

export interface Field {
  readonly name: string;
  readonly layout: Layout;
  readonly children: readonly Field[];
  /** With this, the batches hold only codes, and the layout and the children are the dictionary's. */
  readonly dictionary?: { readonly id: number; readonly width: number; readonly isUnsigned: boolean };
}

/** The numbers of the fields in the tables of the format's Schema.fbs. */
const SCHEMA = { endianness: 0, fields: 1 };
const FIELD = { name: 0, typeId: 2, type: 3, dictionary: 4, children: 5, metadata: 6 };
const DIGITS = [0, 3, 6, 9] as const;
const MOST_FIELDS = 1_000_000;
const [TEXT, BINARY]: Meaning[] = [{ is: 'text' }, { is: 'binary' }];

const fixed = (width: number, meaning: Meaning): Layout => ({ is: 'fixed', width, meaning });
const unreadable = (name: string, buffers: number): Layout => ({ is: 'unreadable', name, buffers });

function digitsOf(type: FlatTable, usual: number): (typeof DIGITS)[number] {
  const digits = DIGITS[type.integer(0, 2, usual)];
  check(digits !== undefined, 'a time has no unit');
  return digits;
}

/** In the order of their ids, from 1. */
const TYPES: Record<string, (type: FlatTable) => Layout> = {
  Null: () => ({ is: 'null' }),
  Int: (type) => fixed(type.integer(0, 4) / 8, { is: 'integer', isUnsigned: !type.integer(1, 1) }),
  FloatingPoint: (type) => fixed(2 << type.integer(0, 2), { is: 'float' }),
  Binary: () => ({ is: 'offsets', width: 4, meaning: BINARY }),
  Utf8: () => ({ is: 'offsets', width: 4, meaning: TEXT }),
  Bool: () => ({ is: 'bits', width: 1, meaning: { is: 'boolean' } }),
  Decimal: (type) => fixed(type.integer(2, 4, 128) / 8, { is: 'integer', scale: type.integer(1, 4) }),
  Date: (type) => (type.integer(0, 2, 1) === 0 ? fixed(4, { is: 'days' }) : fixed(8, { is: 'time', digits: 3 })),
  Time: (type) => fixed(type.integer(1, 4, 32) / 8, { is: 'clock', digits: digitsOf(type, 1) }),
  Timestamp: (type) => fixed(8, { is: 'time', digits: digitsOf(type, 0) }),
  Interval: () => unreadable('interval', 2),
  List: () => ({ is: 'list', width: 4 }),
  Struct: () => ({ is: 'struct' }),
  Union: (type) => unreadable('union', 1 + type.integer(0, 2)),
  FixedSizeBinary: (type) => fixed(type.integer(0, 4), BINARY),
  FixedSizeList: (type) => ({ is: 'fixedList', width: type.integer(0, 4) }),
  Map: () => unreadable('map', 2),
  // Parquet keeps a duration as its count of units, and both must give one network.
  Duration: () => fixed(8, { is: 'integer' }),
  LargeBinary: () => ({ is: 'offsets', width: 8, meaning: BINARY }),
  LargeUtf8: () => ({ is: 'offsets', width: 8, meaning: TEXT }),
  LargeList: () => ({ is: 'list', width: 8 }),
  RunEndEncoded: () => unreadable('run-end encoded', 0),
  BinaryView: () => ({ is: 'views', width: 16, meaning: BINARY }),
  Utf8View: () => ({ is: 'views', width: 16, meaning: TEXT }),
  ListView: () => ({ is: 'listViews', width: 4 }),
  LargeListView: () => ({ is: 'listViews', width: 8 }),
};

const EXTENSIONS = new Map<string | undefined, Meaning>([
  ['arrow.uuid', { is: 'uuid' }],
  ['arrow.json', { is: 'json' }],
]);

/** Beside those of its children, and those that views point to. */
export function bufferCount({ layout, dictionary }: Field): number {
  if (dictionary) return 2;
  if (layout.is === 'unreadable') return layout.buffers;
  return { null: 0, struct: 1, fixedList: 1, fixed: 2, bits: 2, views: 2, list: 2, offsets: 3, listViews: 3 }[
    layout.is
  ];
}

export interface Column extends Field {
  /** The name of its type, if it or a part of it cannot be read. */
  readonly unreadable?: string;
}

export function columnsIn(schema: FlatTable | undefined): Column[] {
  check(schema, 'it has no schema');
  if (schema.integer(SCHEMA.endianness, 2) !== 0)
    throw new Refusal('it is big-endian Arrow, which is not read. Save it as Parquet.');
  let count = 0;
  const columnOf = (field: FlatTable, depth: number): Column => {
    check(depth <= MOST_NESTING && ++count <= MOST_FIELDS, 'its schema has no end');
    const [type, layoutOf] = [field.table(FIELD.type), Object.values(TYPES)[field.integer(FIELD.typeId, 1) - 1]];
    check(type && layoutOf, 'a column has no known type');
    const stored = layoutOf(type);
    const metadata = field.tables(FIELD.metadata);
    const extension = metadata.find((pair) => pair.text(0) === 'ARROW:extension:name')?.text(1);
    const meaning = EXTENSIONS.get(extension);
    const children = field.tables(FIELD.children).map((child) => columnOf(child, depth + 1));
    const encoding = field.table(FIELD.dictionary);
    const codes = encoding?.table(1);
    const own = stored.is === 'unreadable' ? stored.name : extension?.startsWith('geoarrow.') ? 'geometry' : undefined;
    return {
      name: field.text(FIELD.name),
      layout: meaning && 'meaning' in stored ? { ...stored, meaning } : stored,
      children,
      dictionary: encoding && {
        id: encoding.integer(0, 8),
        width: (codes?.integer(0, 4) ?? 32) / 8,
        isUnsigned: codes?.integer(1, 1) === 0,
      },
      unreadable: own ?? children.find((child) => child.unreadable)?.unreadable,
    };
  };
  return schema.tables(SCHEMA.fields).map((field) => columnOf(field, 0));
}
