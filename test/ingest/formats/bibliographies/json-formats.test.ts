import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolders } from '../../../support/files.js';
import { readPlain, saidOnReading } from '../../../support/networks.js';
import { DBLP_HITS, OPENALEX_LINES, OPENALEX_PAGE, OPENALEX_WORKS } from '../../../support/samples.js';

const scratch = scratchFolders();
const file = (content) => join(scratch({ input: content }), 'input');
const read = (content, options) => readPlain(file(content), options);
const keys = (vertices) => vertices.map(({ key }) => key);

describe('OpenAlex', () => {
  it('reads works, with their institutions', async () => {
    const network = await read(OPENALEX_LINES);
    expect(network.paper).toEqual([
      { key: 'W1', name: 'On k-Means & Müsli', year: 2001 },
      { key: 'W2', name: 'W2', year: NaN },
    ]);
    expect([keys(network.author), keys(network.venue)]).toEqual([['A1', 'Unknown as written', 'Bo'], ['KDD']]);
    expect(network.institution).toEqual([
      { key: 'I1', name: 'School I1' },
      { key: 'I2', name: 'School I2' },
    ]);
    expect(network['author-institution']).toEqual([
      ['A1', 'I1'],
      ['A1', 'I2'],
      ['Unknown as written', 'I1'],
    ]);
    expect(network['institution-paper']).toEqual([
      ['I1', 'W1'],
      ['I2', 'W1'],
      ['I1', 'W2'],
    ]);
    expect(network.cites).toEqual([['W1', 'W2']]);
  });

  it('reads pages and arrays alike, and says when pages are missing', async () => {
    const whole = await read(OPENALEX_LINES);
    for (const content of [OPENALEX_PAGE, JSON.stringify(JSON.parse(OPENALEX_PAGE)), JSON.stringify(OPENALEX_WORKS)])
      expect(await read(content)).toEqual(whole);
    expect(await saidOnReading(file(OPENALEX_PAGE))).toMatch(/30 results, of which the input holds 2/);
    await expect(read(OPENALEX_PAGE.slice(0, -30))).rejects.toThrow(/cut short/);
  });

  it('names the line of a record that is no work', async () => {
    await expect(read(`${OPENALEX_LINES}{"id":"https://openalex.org/A1"}\n`)).rejects.toThrow(
      /line 3: "A1" is not the id of a work/,
    );
  });
});

describe("dblp's search results", () => {
  it('reads one author or several, and leaves volumes out', async () => {
    const network = await read(DBLP_HITS);
    expect(network.author).toEqual([
      { key: '1/1', name: 'Zoë' },
      { key: '1/2', name: "Bo O'Hm 0001" },
    ]);
    expect(network['paper-venue']).toEqual([
      ['c/1', 'KDD (2)'],
      ['c/2', 'KDD (1)'],
    ]);
    expect(network.account.leftOut).toEqual({ 'volume of proceedings': 1 });
  });

  it('names --merge-venues only where venues look like volumes and are not merged', async () => {
    expect(await saidOnReading(file(DBLP_HITS))).toMatch(/"KDD \(2\)" and "KDD \(1\)".*--merge-venues/);
    expect(await saidOnReading(file(DBLP_HITS), { mergeVenues: true })).toBe('');
    expect(await saidOnReading(file(DBLP_HITS.replace('KDD (1)', 'VLDB (1)')))).toBe('');
  });
});
