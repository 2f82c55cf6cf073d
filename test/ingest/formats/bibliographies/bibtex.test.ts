import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { namesIn } from '../../../../src/ingest/formats/bibliographies/bibtex/bibtex-names.js';
import { plainText } from '../../../../src/ingest/formats/bibliographies/bibtex/latex.js';
import { scratchFolders } from '../../../support/files.js';
import { readPlain, saidOnReading } from '../../../support/networks.js';
import { BIBTEX } from '../../../support/samples.js';

const scratch = scratchFolders();
const file = (content) => join(scratch({ input: content }), 'input');
const read = (content, options) => readPlain(file(content), options);
const keys = (vertices) => vertices.map(({ key }) => key);

describe('BibTeX', () => {
  it('reads entries, with their strings and crossrefs, and not those in comments', async () => {
    const network = await read(BIBTEX);
    expect(await read(BIBTEX.replaceAll(' ', '\u00a0'))).toEqual(network);
    expect(network.paper).toEqual([
      { key: 'conf/a', name: 'On k-Means & Cafés: 50% for 5', year: 2005 },
      { key: 'b', name: 'Two', year: 2001 },
      { key: 'c d', name: 'Three', year: 2019 },
    ]);
    expect(keys(network.author)).toEqual(['Jörg Müller', 'Bo van der Berg Jr.', 'Tea and Jam, Inc.']);
    expect(network['author-paper']).toHaveLength(5);
    expect(keys(network.venue)).toEqual(['Knowledge Discovery (2)', 'Tides', 'arXiv']);
  });

  it.each([
    [String.raw`Fran\c{c}ois Fran\c cois {\v S}t{\v{e}}p\'an`, 'François François Štěpán'],
    [String.raw`Mart\'{\i}n Mart{\'\i}n Mart\'\i n Erd\H{o}s`, 'Martín Martín Martín Erdős'],
    [String.raw`Stra\ss e Gau\ss{} {\L}{\o}{\aa} Nguy{\~{\^e}}n`, 'Straße Gauß Łøå Nguyễn'],
    [String.raw`{\em A}~\textbf{b}\-c -- $\alpha_1$ \LaTeX{} \apj`, 'A bc – α1 LaTeX apj'],
    [String.raw`\url{x} \constructor \{\}`, 'x constructor {}'],
  ])('prints %s', (latex, text) => {
    expect(plainText(latex)).toBe(text);
  });

  it('gives each form of a name one spelling', () => {
    expect(new Set(namesIn('A. B. de Land and de Land, A.B. and {de Land}, A.~B. and\nA.B. {de Land}'))).toEqual(
      new Set(['A. B. de Land']),
    );
  });

  it('finds a string in a later file, and warns of one that is nowhere', async () => {
    const entry = '@article{a, journal = jt}';
    expect(keys((await readPlain(scratch({ 'a.bib': entry, 'z.bib': '@string{JT = {Tides}}' }))).venue)).toEqual([
      'Tides',
    ]);
    expect(await saidOnReading(file(entry))).toMatch(/No @string defines "jt"/);
  });

  it('tells a repeat from another paper of the same key', async () => {
    const network = await read('@misc{a, title={One}}\n@misc{a, title={{O}ne.}}\n@misc{a, title={Two}}');
    expect([keys(network.paper), network.account.repeated]).toEqual([['a', 'a#2'], 1]);
  });

  it('loses only the entry with an open brace, and refuses a cut file', async () => {
    const text = '@misc{a, title={One}}\n\n@misc{b, title={Two}\n@misc{c, title={Three}}\n';
    await expect(read(text)).rejects.toThrow(/line 3: the entry has/);
    expect(keys((await read(text, { skipBad: true })).paper)).toEqual(['a', 'c']);
    await expect(read(text.slice(0, -5), { skipBad: true })).rejects.toThrow(/cut short: the entry of line 4/);
  });

  it('refuses strings that double each other', async () => {
    const strings = Array.from({ length: 60 }, (_, i) => `@string{s${i + 1} = s${i} # s${i}}\n`);
    await expect(read(strings.join(''))).rejects.toThrow(/longer than the limit/);
  });

  it('does not read how to cite a data set as part of it', async () => {
    const entry = '@misc{a, title={One}}';
    const folder = scratch({
      'README.md': `Cite\n${entry}`,
      'CITATION.bib': entry,
      'out.a': '% sym unweighted\n1 2\n',
    });
    expect(await readPlain(folder)).not.toHaveProperty('paper');
  });
});
