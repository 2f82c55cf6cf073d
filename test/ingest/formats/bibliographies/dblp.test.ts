import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { scratchFolders } from '../../../support/files.js';
import { readTexts } from '../../../support/in-memory.js';
import { readPlain } from '../../../support/networks.js';
import { DBLP } from '../../../support/samples.js';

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

  it('reads a table of contents', async () => {
    const volume = '<r><proceedings key="v"><editor pid="9">Ed</editor></proceedings></r>';
    const paper = '<r><inproceedings key="p"><author pid="1">Ann</author><title>Ants</title></inproceedings></r>';
    const network = await read(`<bht key="b"><h1>Ants</h1><dblpcites>${volume}${paper}${volume}</dblpcites></bht>`);
    expect(network.author).toEqual([{ key: '1', name: 'Ann' }]);
    expect(network.account).toMatchObject({ kept: 1, repeated: 1, leftOut: { 'volume of proceedings': 1 } });
  });

  it('reads the hits of a search, and says that more were found', async () => {
    const hit = (
      key,
      type,
    ) => `<hit><info><authors><author pid="1">Ann</author><author>Bo</author></authors><title>Ants</title>
      <venue>KDD</venue><venue>Lecture Notes</venue><year>2020</year><type>${type}</type><key>${key}</key></info></hit>`;
    const search = `<result><hits total="40" sent="2">${hit('c/1', 'Journal Articles')}${hit('c/2', 'Editorship')}</hits></result>`;
    expect(await read(search)).toMatchObject({
      paper: [{ key: 'c/1', name: 'Ants', year: 2020 }],
      author: [{ key: '1', name: 'Ann' }, { key: 'Bo' }],
      venue: [{ key: 'KDD' }],
      account: { leftOut: { 'volume of proceedings': 1 } },
    });
    const notes = [];
    await readTexts('dblp', [search], {}, { note: (note) => notes.push(note) });
    expect(notes).toEqual([expect.stringMatching(/40 hits, and the input holds 2/)]);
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
    await expect(read(content, { threads: 1 })).rejects.toThrow(message);
  });
});
