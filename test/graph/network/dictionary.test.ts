import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Dictionary } from '../../../src/graph/network/dictionary.js';
import { eachText, findRows } from '../../../src/graph/network/text-column.js';

it('numbers and finds texts as a Map does', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '\0', 'é'), maxLength: 10 });
  const check = (texts) => {
    const dictionary = new Dictionary();
    const distinct = [...new Set(texts)];
    for (const item of texts)
      expect(dictionary.intern(Buffer.from(`_${item}`), 1, Buffer.byteLength(item) + 1)).toBe(distinct.indexOf(item));
    expect(dictionary.find(Buffer.from('absent'), 0, 6)).toBe(-1);
    expect([...eachText(dictionary.texts.finish())]).toEqual(distinct);
    expect(findRows(dictionary.texts.finish(), distinct)).toEqual(new Map(distinct.map((item, row) => [item, [row]])));
  };
  fc.assert(fc.property(fc.array(text, { maxLength: 800, size: 'max' }), check), { seed: 1, numRuns: 20 });
});
