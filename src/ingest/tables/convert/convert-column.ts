import type { TypedColumn } from '../column.js';
import type { Cells, Use } from '../table.js';
import { toAttribute, toNumbers } from './to-numbers.js';
import { toKeys, toLabels, toTexts, withoutWords } from './to-texts.js';

/** Makes of a column what its use asks for. Readers call it on their own threads. */
export function convertColumn(column: TypedColumn, use: Use): Cells {
  switch (use.as) {
    case 'keys':
      return withoutWords(toKeys(column, use.form, use.split), use.missing);
    case 'key':
    case 'text':
      return withoutWords(toTexts(column, use.form), use.missing);
    case 'labels':
      return toLabels(column);
    case 'attribute':
      return toAttribute(column, use);
    case 'number':
    case 'time':
      return toNumbers(column, use);
  }
}
