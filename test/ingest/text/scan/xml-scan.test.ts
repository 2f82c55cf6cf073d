import { decodeHTMLStrict } from 'entities';
import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, it } from 'vitest';
import { XmlScan } from '../../../../src/ingest/text/scan/xml-scan.js';
import { withTextHeap } from '../../../../src/kernels/text-heap.js';
import { readTexts } from '../../../support/in-memory.js';

const BODY = `<r a="1" bb='&lt;"'>x &amp; &#xe9;<é/><![CDATA[<&]]><!-- - --><?p q?><i >]]</i ></r>\n<r/>`;

function isWellFormed(text) {
  const settings = { open: [], entities: new Map(), hasRoot: false };
  const input = { bytes: Buffer.from(text), isLast: true, settings };
  const { failure, illFormed } = withTextHeap((heap) =>
    new XmlScan(heap, input, { names: ['r'], records: 1 }).output(),
  );
  return !failure && !illFormed;
}

function satisfiesSaxes(text) {
  const parser = new SaxesParser();
  const htmlCharacter = (written) => (decodeHTMLStrict(written) === written ? undefined : '?');
  parser.ENTITIES = new Proxy({}, { get: (_, name) => (/^\w+$/.test(name) ? htmlCharacter(`&${name};`) : undefined) });
  let isGood = true;
  // A < in an attribute's value passes.
  parser.on('error', ({ message }) => {
    isGood &&= message.endsWith(' disallowed character.');
  });
  parser.write(text).close();
  return isGood;
}

it('takes for well formed what another parser does', () => {
  const pieces = ['', ...`<>/&;"'=-]?! a×`, ' a="2"', '</r>', '<i>', '&#xd800;'];
  const injury = fc.tuple(fc.nat(BODY.length), fc.nat(3), fc.constantFrom(...pieces));
  const agrees = ([at, gone, piece]) => {
    const text = `<root>${BODY.slice(0, at)}${piece}${BODY.slice(at + gone)}</root>`;
    expect(isWellFormed(text), text).toBe(satisfiesSaxes(text));
  };
  expect(isWellFormed(`<root>${BODY}</root>`)).toBe(true);
  fc.assert(fc.property(injury, agrees), { seed: 1, numRuns: 3000 });
});

it('refuses every start of a document', () => {
  const text = `<?xml version="1.0"?><!DOCTYPE root [<!-- ' --><!ENTITY e "]>">]><root>&e;${BODY}</root>`;
  for (let end = 0; end <= text.length; end++) expect(isWellFormed(text.slice(0, end))).toBe(end === text.length);
});

const RECORDS = '<article key="a"><title>&own;</title></article>\r\n'.repeat(20);
const START = `<!DOCTYPE dblp [<!ENTITY own "${'x'.repeat(100)}">]>\n<dblp>\n${RECORDS}`;

it.each([
  ['a wrong end tag', '<p>é</p> <article></book>', /line 23: .* at column 25 \(unexpected end tag/],
  ['text after the root', '</dblp>\nmore', /line 24: .*text outside the root/],
  ['a lone &', '<article>R & D</article>', /line 23: .*&amp;/],
  ['an unknown entity', '<article>\n&nope;</article></dblp>', /line 24: The entity &nope; is unknown/],
  ['a cut between records', '', /line 23: The XML is cut short \(unclosed tag: dblp/],
  ['nesting that builds up over blocks', '<a><www/>'.repeat(100), /line 23: .*limit of 100 levels/],
  [
    'too many attributes',
    `<a ${Array.from({ length: 1001 }, (_, i) => `a${i}=""`).join(' ')}/>`,
    /over 1000 attributes/,
  ],
])('refuses %s at its line, in blocks of any size', async (_, rest, message) => {
  for (const blockBytes of [64, 300, undefined])
    await expect(readTexts('dblp', [START + rest], { blockBytes })).rejects.toThrow(message);
});

it('refuses a record that its entities make too long', async () => {
  const text = `${START}<article><title>${'&own;'.repeat(170_000)}</title></article></dblp>`;
  await expect(readTexts('dblp', [text])).rejects.toThrow(/line 23: This record is longer than the limit/);
});
