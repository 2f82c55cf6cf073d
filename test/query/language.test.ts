import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { InputError, ingest, openNetwork } from '../../src/index.js';
import { scratchFolders } from '../support/files.js';
import { SMALL_BIBLIOGRAPHY } from '../support/networks.js';

const folder = scratchFolders()({ 'papers.txt': SMALL_BIBLIOGRAPHY });
let network = null;

beforeAll(async () => {
  await ingest({ inputs: [join(folder, 'papers.txt')], out: join(folder, 'net') });
  network = await openNetwork(join(folder, 'net'));
});
afterAll(() => network.close());

async function members(set, type = 'author') {
  const rows = await network.query(
    `FIND OUTLIERS FROM ${set} JUDGED BY ${type}.${type === 'paper' ? 'term' : 'paper'} TOP ALL`,
  );
  return rows
    .map(({ key }) => key)
    .sort()
    .join(' ');
}

describe('sets', () => {
  it.each([
    ['author{"Ann"}.paper.author', 'Ann Bo Cy Zoë'],
    ['AUTHOR{"zoe"}', 'Zoë'],
    ['author{"Ann"} UNION author{"Bo"} INTERSECT author{"Cy"}', 'Ann'],
    ['(author{"Ann"} UNION author{"Bo"}) INTERSECT author{"Bo"}', 'Bo'],
    ['author EXCEPT venue{"KDD"}.paper.author UNION author{"Ann"}', 'Ann Cy Di Ed'],
    ['author AS x WHERE COUNT(x.paper.venue) >= 2', 'Ann Zoë'],
    ['author AS x WHERE NOT (COUNT(x.paper) > 1 OR x.name = "Ed")', 'Cy Di'],
    ['(paper AS p WHERE p.year > 2005 AND p.year <= 2010).author', 'Ann Cy'],
  ])('%s holds %s', async (set, names) => {
    expect(await members(set)).toBe(names);
  });

  it('follows citations in the direction asked for', async () => {
    expect(await members('paper{KEY "2"}.[cites].paper', 'paper')).toBe('1');
    expect(await members('paper{KEY "2"}.[^cites].paper', 'paper')).toBe('3');
  });

  it('leaves a missing value out of a comparison and of its negation', async () => {
    expect(await members('paper AS p WHERE NOT p.year < 2010', 'paper')).toBe('3 4');
  });
});

it('weights several paths, leaves out those without an instance, and ranks null last', async () => {
  const scores = async (features) =>
    Object.fromEntries(
      (await network.query(`FIND OUTLIERS FROM author JUDGED BY ${features}`)).map((row) => [row.name, row.score]),
    );
  const [venue, term, both] = [
    await scores('author.paper.venue'),
    await scores('author.paper.term'),
    await scores('author.paper.venue : 3, author.paper.term'),
  ];
  expect(Object.entries(venue).at(-1)).toEqual(['Ed', null]);
  expect(both.Ann).toBeCloseTo((3 * venue.Ann + term.Ann) / 4, 12);
  expect(both.Ed).toBe(term.Ed);
});

it('explains a plan, and with ANALYZE counts its rows', async () => {
  const text = 'FIND OUTLIERS FROM author{"Ann"}.paper.author JUDGED BY author.paper.venue TOP 2';
  expect(await network.query(`EXPLAIN ${text}`)).toContainEqual({
    query: 1,
    step: 'feature',
    detail: 'author.paper.venue by traversal, weight 1',
  });
  const steps = await network.query(`EXPLAIN ANALYZE ${text}`);
  expect(Object.fromEntries(steps.map(({ step, rows }) => [step, rows]))).toMatchObject({
    candidates: 4,
    'rows not indexed': 4,
    score: 2,
  });
});

it.each([
  ['FIND OUTLIERS FROM author JUGED BY author.paper', /line 1, column 27.*Did you mean "JUDGED".*\n.*\n {28}\^{5}$/],
  ['FIND OUTLIERS FROM autor JUDGED BY author.paper', /Unknown type "autor". Did you mean "author"/],
  ['FIND OUTLIERS FROM author{"Anne"} JUDGED BY author.paper', /No author is named "Anne". Did you mean "Ann"/],
  [
    'FIND OUTLIERS FROM author JUDGED BY author.venue',
    /no step from author to venue. Did you mean author.paper.venue\?.*author.paper/,
  ],
  ['FIND OUTLIERS FROM paper JUDGED BY paper.paper', /ambiguous.*paper.\[cites\].paper, paper.\[\^cites\].paper/],
  [
    'FIND OUTLIERS FROM author COMPARED TO venue JUDGED BY author.paper',
    /of type venue, but the candidates are of type author/,
  ],
  ['FIND OUTLIERS FROM author JUDGED BY author.paper TOP 0', /whole number from 1/],
  [`FIND OUTLIERS FROM ${'('.repeat(5000)}`, /nested over 100 levels/],
  [
    ['Ann', 'Bo', 'Nobody'].map((name) => `FIND OUTLIERS FROM author{"${name}"} JUDGED BY author.paper;`).join('\n'),
    /line 3, column 27: No author is named "Nobody"/,
  ],
])('refuses %.60s', async (text, message) => {
  await expect(network.query(text)).rejects.toThrow(message);
});

it('answers or refuses any damaged statement', async () => {
  const text =
    'FIND OUTLIERS FROM author{"Ann"}.paper.author AS x WHERE COUNT(x.paper) >= 1 JUDGED BY author.paper.venue : 2 TOP 3;';
  const survive = async (at, cut, insert) => {
    const outcome = await network.query(text.slice(0, at) + insert + text.slice(at + cut)).catch((error) => error);
    expect(Array.isArray(outcome) || outcome instanceof InputError, String(outcome)).toBe(true);
  };
  await fc.assert(fc.asyncProperty(fc.nat(text.length), fc.nat(6), fc.string({ maxLength: 2 }), survive), {
    seed: 1,
    numRuns: 400,
  });
});
