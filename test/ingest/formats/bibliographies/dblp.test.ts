import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { scratchFolders } from '../../../support/files.js';
import { readPlain } from '../../../support/networks.js';
import {
  AMINER_ARRAY,
  DBLP,
  GML,
  GRAPHML,
  MOVIELENS_CSV,
  MOVIELENS_DAT,
  SITE,
  STREAM,
} from '../../../support/samples.js';

const scratch = scratchFolders();
const read = (content, options) => readPlain(join(scratch({ input: content }), 'input'), options);
const readAll = (files, options) => readPlain(scratch(files), options);
const keys = (vertices) => vertices.map(({ key }) => key);

describe('dblp', () => {
  it('reads papers, merges aliases, and keeps homonyms apart', async () => {
    const network = await read(iconv.encode(DBLP, 'latin1'));
    expect(network.paper).toEqual([
      { key: 'j/1', name: 'On k-Means & Müsli.', year: 2001 },
      { key: 'c/2', name: 'Mining the Graphs', year: 2005 },
    ]);
    expect(network['author-paper']).toEqual([
      ['Jörg M', 'j/1'],
      ['Wei Wang 0001', 'j/1'],
      ['Jörg M', 'c/2'],
      ['Wei Wang 0002', 'c/2'],
    ]);
    expect(network.cites).toEqual([['j/1', 'c/2']]);
    expect(network.account).toMatchObject({
      read: 4,
      kept: 2,
      leftOut: { 'volume of proceedings': 1, 'page of a person': 1 },
    });
  });

  it.each([
    ['saved as UTF-16', iconv.encode(DBLP, 'utf-16')],
    ['without a root', DBLP.slice(DBLP.indexOf('<article'), DBLP.indexOf('</dblp>'))],
    [
      'with an entity of its own',
      DBLP.replace('SYSTEM "dblp.dtd"', '[<!ENTITY oe "&#246;">]').replace('&ouml;', '&oe;'),
    ],
  ])('gives the same network %s', async (_, content) => {
    expect(await read(content)).toEqual(await read(DBLP));
  });

  it("keys authors on the pid in a person's export", async () => {
    const page = (name) => `<dblpperson><person key="homepages/1"><author pid="1">Ann A</author></person>
      <homonyms><h><person><author pid="9">Ann A 0002</author></person></h></homonyms>
      <r><article key="${name}"><author pid="1">${name}</author></article></r><r><article key="same"><author pid="2">Bo</author></article></r></dblpperson>`;
    const { author, account } = await readAll({ 'a.xml': page('A. A'), 'b.xml': page('Annie') });
    expect(author).toEqual([
      { key: '1', name: 'Ann A' },
      { key: '2', name: 'Bo' },
    ]);
    expect(account).toMatchObject({ kept: 3, repeated: 1 });
  });

  it.each([
    [{ skipPreprints: true }, 'paper', ['c/2']],
    [{ from: '2002' }, 'paper', ['c/2']],
    [{ to: '2001' }, 'paper', ['j/1']],
    [{ mergeVenues: true }, 'venue', ['CoRR', 'KDD']],
    [{ stopWords: true, stem: true }, 'term', ['k-mean', 'müsli', 'mine', 'graph']],
    [{ dropNames: ['Wei Wang 0001'] }, 'author', ['Jörg M', 'Wei Wang 0002']],
  ])('obeys %j', async (options, type, expected) => {
    expect(keys((await read(DBLP, options))[type])).toEqual(expected);
  });

  it('keeps the other edges right when it drops a name', async () => {
    expect((await read(DBLP, { dropNames: ['Jörg M'] }))['author-paper']).toEqual([
      ['Wei Wang 0001', 'j/1'],
      ['Wei Wang 0002', 'c/2'],
    ]);
  });

  it("merges venues by a user's map", async () => {
    const venueMap = join(scratch({ 'map.csv': 'kdd*;Both\nCORR;Both\n' }), 'map.csv');
    expect((await read(DBLP, { venueMap }))['paper-venue']).toEqual([
      ['j/1', 'Both'],
      ['c/2', 'Both'],
    ]);
  });

  it.each([
    ['a cut file', DBLP.slice(0, -30), /input, line 9: The XML is cut short/],
    [
      'an entity that grows',
      DBLP.replace('SYSTEM "dblp.dtd"', '[<!ENTITY a "x"><!ENTITY ouml "&a;&a;">]'),
      /line 4: The entity &ouml; stands for more than/,
    ],
    [
      'an external entity',
      DBLP.replace('SYSTEM "dblp.dtd"', '[<!ENTITY ouml SYSTEM "other.txt">]'),
      /The entity &ouml; stands for more than/,
    ],
    ['an unknown entity', DBLP.replace('&ouml;', '&constructor;'), /&constructor; is unknown/],
    ['deep nesting', `<dblp>${'<a>'.repeat(200)}`, /deeper than the limit of 100/],
    ['an endless element', `<dblp><article key="a"><title>${'x'.repeat(17 * 2 ** 20)}`, /longer than the limit of 16/],
  ])('refuses %s', async (_, content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

describe('ArnetMiner JSON', () => {
  it('repairs notation outside strings only, and keeps long ids whole', async () => {
    const network = await read(AMINER_ARRAY);
    expect(network.paper).toEqual([
      { key: 'a', name: 'NumberInt(3) "{ NaN', year: 2011 },
      { key: 'b', name: 'Two\\', year: NaN },
    ]);
    expect(network.author).toEqual([
      { key: '9007199254740993', name: 'Zoë' },
      { key: 'Bo', name: 'Bo' },
    ]);
    expect([network['paper-venue'], network.cites]).toEqual([[['a', 'KDD']], [['a', 'b']]]);
  });

  it('reads lines as it reads an array, and skips a bad line alone', async () => {
    const lines = AMINER_ARRAY.slice(2, -2).replaceAll('\n  ', ' ').replace('\n,', '\n');
    expect(await read(lines)).toEqual(await read(AMINER_ARRAY));
    const damaged = lines.replace('\n', '\n{"id": "c", "title": "cut\n');
    await expect(read(damaged)).rejects.toThrow(/line 2: the record is not JSON/);
    expect(keys((await read(damaged, { skipBad: true })).paper)).toEqual(['a', 'b']);
  });

  it('refuses an array that is cut between records', async () => {
    await expect(read(AMINER_ARRAY.slice(0, -2), { skipBad: true })).rejects.toThrow(/cut short/);
  });
});

describe('Stack Exchange', () => {
  it('links replies, and counts those that it leaves out', async () => {
    const network = await readAll(SITE);
    expect(network['user-user']).toEqual([
      ['20', '10', '2020-01-02T00:00:00.000Z', ['ale', 'c++']],
      ['30', '20', '2020-01-03T00:00:00.000Z', ['ale', 'c++']],
    ]);
    expect(network.user.map(({ name }) => name)).toEqual(['20', 'Zoë', '30']);
    expect(network.account).toMatchObject({
      read: 7,
      kept: 4,
      leftOut: { 'comment to oneself': 1, 'comment with a missing or negative user': 1 },
    });
    expect(
      await readAll({ ...SITE, 'Posts.xml': SITE['Posts.xml'].replace('&lt;ale&gt;&lt;c++&gt;', '|ale|c++|') }),
    ).toEqual(network);
  });

  it('keeps a reply to a question from before the range', async () => {
    const network = await readAll(SITE, { from: '2020', to: '2020-01-02' });
    expect([keys(network.post), network['user-user'].length]).toEqual([['2', '3'], 1]);
  });

  it('keeps the users of two sites apart', async () => {
    const files = ['ale', 'tea'].flatMap((site) =>
      Object.entries(SITE).map(([name, text]) => [`${site}/${name}`, text]),
    );
    expect(keys((await readAll(Object.fromEntries(files))).user)).toEqual([
      'ale:20',
      'ale:10',
      'ale:30',
      'tea:20',
      'tea:10',
      'tea:30',
    ]);
  });

  it('names a file that is missing', async () => {
    await expect(readAll({ 'Posts.xml': SITE['Posts.xml'] })).rejects.toThrow(/Comments.xml is missing/);
  });
});

describe('MovieLens', () => {
  it('reads ratings and tags, and links those who tag one film', async () => {
    const network = await readAll(MOVIELENS_CSV, { minLabelUses: 2 });
    expect(network.movie[0]).toEqual({ key: '1', name: 'Café, The (1995)', year: 1995 });
    expect(network.rated[0]).toEqual(['7', '1', 4.5, '2001-09-09T01:46:40.000Z']);
    expect([keys(network.tag), keys(network.genre)]).toEqual([
      ['na', 'the "running', ':-)', 'runs'],
      ['Comedy', 'Drama'],
    ]);
    expect(network['user-user'].map(([u, v, , labels]) => [u, v, labels])).toEqual([
      ['8', '7', ['run']],
      ['9', '7', ['run']],
      ['9', '8', ['run']],
    ]);
  });

  it('bounds the links of a popular film, and says so', async () => {
    const network = await readAll(MOVIELENS_CSV, { maxCotaggers: 1 });
    expect(network['user-user']).toHaveLength(2);
    expect(network.account.details["links beyond a film's 1 latest taggers, left out (--max-cotaggers)"]).toBe(1);
  });

  it('reads the layout with colons alike, in Latin-1 too', async () => {
    expect(
      await readAll({ ...MOVIELENS_DAT, 'movies.dat': iconv.encode(MOVIELENS_DAT['movies.dat'], 'latin1') }),
    ).toEqual(await readAll(MOVIELENS_CSV));
  });

  it('reads the 100K layout without its training sets', async () => {
    const ratings = '7\t1\t4\t881250949\n';
    const network = await readAll({
      'u.data': ratings,
      'u1.base': ratings,
      'u.item': `1|Up (1995)|01-Jan-1995||http://x|0|1${'|0'.repeat(16)}|1\n`,
    });
    expect([network.rated.length, keys(network.genre)]).toEqual([1, ['Action', 'Western']]);
  });
});

it('reads a stream, in which a removal ends an event', async () => {
  const network = await read(STREAM);
  expect(network['user-user']).toEqual([
    ['1', '2', '2001-09-09T01:46:40.000Z', ['a', 'b']],
    ['2', '3', '2001-09-09T01:48:20.000Z', []],
  ]);
  expect(network.account).toMatchObject({ kept: 3, leftOut: { 'removal without an addition': 1 } });
  expect((await read('a\tb\t5\n', { as: 'stream' }))['user-user']).toEqual([['a', 'b', '1970-01-01T00:00:05.000Z']]);
});

it.each([
  ['GraphML', GRAPHML],
  ['GML', GML],
])('reads %s, with leading zeros', async (_, content) => {
  const network = await read(content);
  expect(network.node).toEqual([
    { key: '007', name: 'Zoë & [co]', size: 3.5 },
    { key: '7', name: '7', size: 2 },
  ]);
  expect(network['node-node']).toEqual([['007', '7', 1.5]]);
  await expect(read(content.slice(0, -12))).rejects.toThrow(/cut short/);
  await expect(read(content.replace(/target(="| )7/, 'target$18'))).rejects.toThrow(/ends at "8", which is no node/);
});

it('reads adjacency lists', async () => {
  const network = await read('"Up" (2009)/Li, Bo/Zoë/Zoë\nAlone\n', { types: ['movie', 'actor'], separator: '/' });
  expect([keys(network.movie), network['actor-movie']]).toEqual([
    ['"Up" (2009)', 'Alone'],
    [
      ['Li, Bo', '"Up" (2009)'],
      ['Zoë', '"Up" (2009)'],
    ],
  ]);
});

it('merges inputs of several formats', async () => {
  expect(keys((await readAll({ 'a.xml': DBLP, 'b.json': AMINER_ARRAY })).paper)).toEqual(['j/1', 'c/2', 'a', 'b']);
});

it.each([
  ['', /is empty/],
  ['Dear reader.', /Cannot tell the format.*Line 1 reads "Dear reader."/],
  ['a,b\n1,2\n', /name its two ends with --edge/],
])('refuses the unknown content %j', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});
