import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { reference, scratchFolders } from '../../../support/files.js';
import { needs } from '../../../support/needs.js';
import { readPlain } from '../../../support/networks.js';

const scratch = scratchFolders();
const read = (content, options) => readPlain(join(scratch({ 'papers.txt': content }), 'papers.txt'), options);

const V1 = `2
#*Multiple-Instance 802.16 Nets &amp; Nets.
#@José Núñez,Bo Li, Jr.
#t2001
#cconference on X
#index1
#%2
#%77
#!An abstract.

#*Café
#@Bo Li Jr.
#t
#c
#index2
`;
const V5 = V1.replaceAll('#t', '#year')
  .replaceAll('#c', '#conf')
  .replace(/#index(\d)/g, '#citation5\n#index$1\n#arnetid9');
const AMINER_PAPER = `#index 1
#* Multiple-Instance 802.16 Nets & Nets.
#@ José Núñez;Bo Li Jr.
#o Somewhere;Elsewhere
#t 2001
#c conference on X
#% 2
#% 77

#index 2
#* Café
#@ Bo Li Jr.
`;

it('reads papers, authors, venues, terms and citations', async () => {
  const network = await read(V1);
  expect(network.paper).toEqual([
    { key: '1', name: 'Multiple-Instance 802.16 Nets & Nets.', year: 2001 },
    { key: '2', name: 'Café', year: NaN },
  ]);
  expect(network['author-paper']).toEqual([
    ['José Núñez', '1'],
    ['Bo Li Jr.', '1'],
    ['Bo Li Jr.', '2'],
  ]);
  expect(network['paper-term'].map(([, term]) => term)).toEqual(['multiple-instance', '802.16', 'nets', 'café']);
  expect(network['paper-venue']).toEqual([['1', 'conference on X']]);
  expect(network.cites).toEqual([['1', '2']]);
  expect(network.account.details).toEqual({ 'references to papers outside the input': 1 });
});

it.each([
  ['the V5 tags', V5],
  ['the AMiner-Paper tags', AMINER_PAPER],
  ['CRLF and a line of spaces', V1.replace('\n\n', '\n   \n').replaceAll('\n', '\r\n')],
  ['no line between records', V1.replace('\n\n', '\n').trim()],
  ['a byte-order mark', `\ufeff${V1}`],
  ['decomposed accents', V1.normalize('NFD')],
  ['UTF-16', iconv.encode(V1, 'utf-16')],
  ['Windows-1252', iconv.encode(V1, 'windows-1252')],
])('gives the same network with %s', async (_, content) => {
  expect(await read(content)).toEqual(await read(V1));
});

it('drops a repeated id, and keeps a repeated title', async () => {
  const { paper, account } = await read('#*A\n#@X\n#index1\n\n#*A\n#@X\n#index2\n\n#*B\n#@Y\n#index1\n');
  expect(paper.map(({ key }) => key)).toEqual(['1', '2']);
  expect(account).toMatchObject({ read: 3, kept: 2, repeated: 1 });
});

it('links each of very many authors once', async () => {
  const names = Array.from({ length: 100 }, (_, i) => `A${i}`);
  const record = (key) => `#*T\n#@${[...names, ...names]}\n#index${key}\n`;
  expect((await read(record(1) + record(2)))['author-paper']).toHaveLength(200);
});

it('stops at a bad record, or skips it when asked', async () => {
  const bad = V1.replace('#t2001', '#tsoon');
  await expect(read(bad)).rejects.toThrow(/papers.txt, line 4: "soon" is not a year.*--skip-bad/);
  expect((await read(bad, { skipBad: true })).account).toMatchObject({ kept: 1, leftOut: { bad: 1 } });
});

describe('real files', needs('reference'), () => {
  it('have the counts of their README', async () => {
    const folder = reference('data/arnetminer');
    const fields = readdirSync(folder).filter((name) => !name.includes('excerpt'));
    const { paper, venue } = await readPlain(fields.map((name) => join(folder, name)));
    expect([paper.length, venue.length]).toEqual([51_119, 48]);
    expect((await readPlain(join(folder, 'dblp-citation-excerpt.txt'))).paper).toHaveLength(644);
  });
});
