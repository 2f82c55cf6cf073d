import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseStatements } from '../../../src/query/syntax/parse-statements.js';
import { quote } from '../../../src/query/syntax/quote.js';
import { namedVertices } from '../../../src/query/syntax/tree.js';

const parse = (text) => parseStatements({ name: 'query', text });

it.each([
  'FIND OUTLIERS\nFROM author{"Christos Faloutsos"}.paper.author\nJUDGED BY author.paper.venue\nTOP 10;',
  'FIND OUTLIERS FROM author{"Christos Faloutsos"}.paper.author COMPARED TO venue{"KDD"}.paper.author JUDGED BY author.paper.venue, author.paper.author TOP 10;',
  'FIND OUTLIERS FROM venue{"SIGMOD"}.paper.author AS A WHERE COUNT(A.paper) >= 5 JUDGED BY author.paper.author, author.paper.term : 3.0 TOP 50;',
  'FIND OUTLIERS FROM venue{"EDBT"}.paper.author UNION venue{"ICDE"}.paper.author JUDGED BY author.paper.venue',
  'FIND OUTLIERS FROM venue{"EDBT"}.paper.author INTERSECT venue{"ICDE"}.paper.author JUDGED BY author.paper.venue',
  'find outliers from author(“Christos Faloutsos”).paper.author //Candidate set\njudged by author.paper.venue -- features',
  'FIND OUTLIERS IN author{·}.paper.venue JUDGED BY venue.paper.term TOP 10;',
])('parses the form %j of the paper', (text) => {
  expect(parse(text)).toHaveLength(1);
});

it('reads back any quoted name, in a first statement and in a repeat', () => {
  const roundTrip = (names) => {
    const statements = parse(names.map((name) => `FIND OUTLIERS FROM a{${quote(name)}} JUDGED BY a.b;`).join('\n'));
    expect(statements.map((statement) => namedVertices(statement)[0].vertex.text)).toEqual(names);
  };
  fc.assert(fc.property(fc.array(fc.oneof(fc.string(), fc.string({ unit: 'binary' })), { minLength: 1 }), roundTrip), {
    seed: 1,
  });
});
