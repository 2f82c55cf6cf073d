import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readTexts } from '../../../support/in-memory.js';

const WORDS = [
  'Graph',
  'k-Means',
  '802.16',
  'end.',
  '-',
  'R&D',
  'x<y',
  'Müsli',
  'Cafe\u0301',
  'ΟΔΟΣ',
  '数据',
  '"so"',
  'a\\b',
];
const NAMES = ['Ann', 'Bo Li', 'Zoë', 'Jose\u0301', "O'Hara", 'A & B', 'Ann With A Name Of Over Sixteen Bytes'];
const id = fc.nat(60).map(String);
const papers = fc.array(
  fc.record({
    key: id,
    title: fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 6 }).map((words) => words.join(' ')),
    authors: fc.array(fc.constantFrom(...NAMES), { maxLength: 4 }),
    year: fc.constantFrom('1999', '2005', '2020', '', 'soon'),
    venue: fc.constantFrom('KDD', 'Künstliche Intelligenz', ''),
    references: fc.array(id, { maxLength: 3 }),
    isEscaped: fc.boolean(),
  }),
  { minLength: 20, maxLength: 50 },
);

/** What the papers mean, with strings and sets. */
function naiveNetwork(all) {
  const good = all.filter(({ year }) => year !== 'soon');
  const kept = good.filter((paper, i) => good.findIndex(({ key }) => key === paper.key) === i);
  const pairs = (itemsOf) =>
    kept.flatMap((paper) =>
      [...new Set(itemsOf(paper).map((item) => item.normalize()))].map((item) => [paper.key, item]),
    );
  const wrote = pairs(({ authors }) => authors);
  const terms = pairs(({ title }) => title.toLowerCase().match(/[\p{L}\p{M}\d]+([-.][\p{L}\p{M}\d]+)*/gu) ?? []);
  const verticesOf = (links) => [...new Set(links.map(([, key]) => key))].map((key) => ({ key, name: key }));
  return {
    paper: kept.map(({ key, title, year }) => ({ key, name: title.normalize(), year: Number(year || NaN) })),
    author: verticesOf(wrote),
    term: verticesOf(terms),
    'author-paper': wrote.map(([paper, author]) => [author, paper]),
    'paper-term': terms,
    'paper-venue': pairs(({ venue }) => (venue ? [venue] : [])),
    cites: pairs(({ references }) => references.filter((cited) => kept.some(({ key }) => key === cited))),
    account: { read: all.length, kept: kept.length, repeated: good.length - kept.length },
  };
}

const withEntities = (text) =>
  text.replace(/[^\w ]/g, (sign) => (sign === 'ü' ? '&uuml;' : `&#${sign.charCodeAt(0)};`));

function taggedRecord({ key, title, authors, year, venue, references, isEscaped }) {
  const spelt = (text) => (isEscaped ? ` ${withEntities(text)} ` : text);
  const cited = references.map((reference) => `#%${reference}\n`).join('');
  return `#*${spelt(title)}\n#@${authors.map(spelt).join(',')}\n#t${year}\n#c${spelt(venue)}\n#index${key}\n${cited}${isEscaped ? '#!One\nand two\n\n' : ''}`;
}

function jsonRecord({ key, title, authors, year, venue, references, isEscaped }) {
  const record = { id: key, other: [{ id: 0, title: '}' }], title, year, venue: { raw: venue }, references };
  const plain = JSON.stringify({ ...record, authors: authors.map((name) => ({ name })) });
  const escaped = plain.replace(/[^ -~]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const odd = key.endsWith('7') ? escaped.replace('"year"', '"y\\u0065ar"') : escaped;
  return isEscaped ? odd.replace(/"(\d{4})"/, 'NumberInt($1)') : plain;
}

function xmlRecord({ key, title, authors, year, venue, references, isEscaped }) {
  const spelt = (text) => (isEscaped ? ` <i a=">">${withEntities(text)}</i><!-- <article> -->` : `<![CDATA[${text}]]>`);
  const element = (name) => (text) =>
    `<${name}>${/^[\p{L}\d ]*$/u.test(text) && !isEscaped ? text : spelt(text)}</${name}>`;
  const lists = [...authors.map(element('author')), ...references.map(element('cite'))].join('\n');
  return `<article key='${key}'>${lists}${element('title')(title)}<year>${year}</year>${element('journal')(venue)}</article>`;
}

describe.each([
  ['ArnetMiner text', 'arnetminer', (all) => all.map(taggedRecord).join('')],
  ['JSON lines', 'aminer-json', (all) => all.map(jsonRecord).join('\n')],
  ['a JSON array', 'aminer-json', (all) => `[\n${all.map(jsonRecord).join('\n,')}\n]`],
  ['dblp', 'dblp', (all) => `<dblp>\n${all.map(xmlRecord).join('\n')}</dblp>`],
])('%s', (name, format, write) => {
  async function expectMeaning(all, lineEnd, options) {
    const text = write(all);
    const network = await readTexts(format, [text.replaceAll('\n', lineEnd)], { skipBad: true, ...options });
    expect(network).toMatchObject(naiveNetwork(all));
    // In XML, a record is blamed at its start.
    const blamed = format === 'dblp' ? /^<article(?:(?!<\/article>).)*soon/gms : /soon/g;
    const lines = [...text.matchAll(blamed)].map(({ index }) => text.slice(0, index).split('\n').length);
    expect(network.bad.map(({ line }) => line)).toEqual(lines);
  }

  it('gives what a naive reading does, with the lines of bad records, in blocks of any size', async () => {
    const sizes = fc.oneof(fc.integer({ min: 30, max: 2000 }), fc.constant(undefined));
    const agrees = (all, lineEnd, blockBytes) => expectMeaning(all, lineEnd, { blockBytes });
    await fc.assert(fc.asyncProperty(papers, fc.constantFrom('\n', '\r\n'), sizes, agrees), { seed: 1, numRuns: 10 });
  });

  if (name !== 'JSON lines') {
    it('gives the same on several threads', async () => {
      const [all] = fc.sample(papers, { seed: 2, numRuns: 1 });
      await expectMeaning(all, '\n', { threads: format === 'dblp' ? 3 : 2, blockBytes: 500 });
    });
  }
});

it('refuses what JSON.parse refuses, and only that', async () => {
  const record = '{"id":"a","x":[1.5e-3,true,null,{"k":"\\u00e9\\n"},-0,[]],"title":"T"}';
  const injury = fc.tuple(
    fc.integer({ min: 14, max: record.length - 14 }),
    fc.nat(2),
    fc.constantFrom('', ...'"\\,:[]{}0-.e \t'),
  );
  const lines = fc
    .sample(injury, { seed: 1, numRuns: 400 })
    .map(([at, gone, sign]) => record.slice(0, at) + sign + record.slice(at + gone));
  const refused = lines.flatMap((line, i) => {
    try {
      return JSON.parse(line) && [];
    } catch {
      return [i + 4];
    }
  });
  // A block a line, since JSON.parse takes over after a block's first fault.
  const text = `${[record, record, record, ...lines].join('\n')}\n`;
  const { bad } = await readTexts('aminer-json', [text], { skipBad: true, blockBytes: record.length + 4 });
  expect(refused.length).toBeGreaterThan(100);
  expect(bad.map(({ line }) => line)).toEqual(refused);
});
