import { parquetSchema } from 'hyparquet';
import { expect, it } from 'vitest';
import { assemble } from '../../../../../src/ingest/tables/readers/parquet/assemble.js';
import { fieldsOf } from '../../../../../src/ingest/tables/readers/parquet/schema.js';

const list = { name: 'tags', repetition_type: 'REQUIRED', converted_type: 'LIST', num_children: 1 };
const group = (name) => ({ name, repetition_type: 'REPEATED', num_children: 1 });
const leaf = (repetition_type) => ({ name: 'n', type: 'INT32', repetition_type });

// The forms that the format's description of LIST asks readers to accept.
it.each([
  ['a repeated field', [leaf('REPEATED')], (n) => n],
  ['two levels', [list, leaf('REPEATED')], (n) => n],
  ['three levels of any name', [list, group('bag'), leaf('REQUIRED')], (n) => n],
  ["Avro's structs", [list, group('array'), leaf('REQUIRED')], (n) => ({ n })],
  ["Thrift's structs", [list, group('tags_tuple'), leaf('REQUIRED')], (n) => ({ n })],
])('reads a list written as %s', (_, elements, item) => {
  const [field] = fieldsOf(parquetSchema({ schema: [{ name: 'root', num_children: 1 }, ...elements] }));
  const stored = {
    column: { kind: 'values', values: [1, 2, null, 3] },
    definitions: [1, 1, 0, 1],
    repetitions: [0, 1, 0, 0],
  };
  expect(assemble(field, 3, () => stored)).toEqual([[item(1), item(2)], [], [item(3)]]);
});
