import { Random } from '../../src/common/random.js';

const title = (word) => word[0].toUpperCase() + word.slice(1);
const STYLES = [
  (words) => words.join('_'),
  (words) => words.map(title).join(''),
  (words) =>
    words[0] +
    words
      .slice(1)
      .map((word) => (word === 'id' ? 'ID' : title(word)))
      .join(''),
  (words) => words.join('_').toUpperCase(),
  (words) => words.map(title).join(' '),
];
/** Who takes part, what they take, its kinds, who serves them, and the event that joins them. */
const TRADES = [
  ['customer', 'product', 'category', 'employee', 'order'],
  ['patient', 'drug', 'class', 'doctor', 'prescription'],
  ['reader', 'book', 'shelf', 'librarian', 'loan'],
  ['farm', 'seed', 'family', 'agent', 'delivery'],
];
const PLURALS = {
  category: 'categories',
  class: 'classes',
  shelf: 'shelves',
  family: 'families',
  delivery: 'deliveries',
};

/** A generated export with its own habits of naming, as rows by file name, and the foreign keys that it truly has. */
export function generatedDatabase(seed) {
  const random = new Random(seed);
  const pick = (choices) => choices[random.below(choices.length)];
  const [[party, thing, kind, server, event], style] = [pick(TRADES), pick(STYLES)];
  const [hasBareIds, isPlural, linksHaveIds, hasTextKeys] = [0, 1, 2, 3].map(() => random.below(2) === 1);
  const [tables, references] = [{}, []];
  const keys = {};
  const heading = (text) => style(text.split(' '));
  const table = (type, count, columns, pointers = {}, hasKey = true) => {
    const file = heading(isPlural ? (PLURALS[type] ?? `${type}s`) : type);
    const first = pick([1, 1, 1, 1000]);
    keys[type] = Array.from({ length: count }, (_, row) =>
      hasTextKeys && type === party ? `P-${7 * row + 3}` : first + row,
    );
    for (const [column, target] of Object.entries(pointers)) references.push(`${file}.${heading(column)} -> ${target}`);
    tables[file] = keys[type].map((key, row) => ({
      ...(hasKey && { [heading(hasBareIds ? 'id' : `${type} id`)]: key }),
      ...Object.fromEntries(
        Object.entries(pointers).map(([column, target]) => [
          heading(column),
          target === type && row === 0 ? null : pick(keys[target]),
        ]),
      ),
      ...Object.fromEntries(Object.entries(columns).map(([column, value]) => [heading(column), value(row)])),
    }));
  };
  const upTo = (most) => () => 1 + random.below(most);
  const called = (word) => (row) => `${title(word)} ${String.fromCharCode(65 + (row % 26))}${row}`;
  table(kind, 3 + random.below(6), { name: called(kind) });
  table(
    server,
    5 + random.below(10),
    { 'first name': called('first'), 'last name': called('last'), floor: upTo(3) },
    { 'manager id': server },
  );
  table(party, 30 + random.below(100), {
    name: called(party),
    age: upTo(30),
    visits: upTo(5),
    town: () => pick(['North', 'South']),
  });
  table(
    thing,
    20 + random.below(60),
    { [`${thing} name`]: called(thing), price: () => upTo(900)() / 4, stock: upTo(20) },
    { [`${kind} id`]: kind },
  );
  const day = () => `2024-0${upTo(9)()}-1${upTo(9)()}`;
  table(
    event,
    200,
    { date: day, priority: upTo(3), [`${thing} count`]: upTo(5) },
    { [`${party} id`]: party, [`${server} id`]: server },
  );
  table(
    `${event} ${pick(['line', 'item', thing])}`,
    500,
    { quantity: upTo(5) },
    { [`${event} id`]: event, [`${thing} id`]: thing },
    linksHaveIds,
  );
  return { tables, references: references.sort(), path: [party, event, thing, kind].join('.') };
}
