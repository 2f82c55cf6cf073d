import { SaxesParser } from 'saxes';
import { expect, it } from 'vitest';
import { drawEvidence } from '../../src/report/scan/evidence-chart.js';
import { drawSchema } from '../../src/report/scan/schema-picture.js';

const NAME = '<img x="&\u0001';
const loop = { name: NAME, source: NAME, target: NAME, directed: true, count: 3 };
const bars = [{ label: NAME, own: 1, other: 0 }];

it.each([
  ['shares', () => drawEvidence(NAME, { form: 'mix', measure: NAME, ownLabel: NAME, otherLabel: NAME, bars })],
  ['totals', () => drawEvidence(NAME, { form: 'spread', measure: NAME, own: 3, bins: [{ from: 2, to: 4, count: 1 }] })],
  ['types', () => drawSchema({ types: [{ name: NAME, count: 2, attributes: [] }], relations: [loop] }, new Set())],
])('keeps names as text in a picture of %s', (_, draw) => {
  const [tags, texts] = [[], []];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => tags.push(name));
  parser.on('text', (text) => texts.push(text));
  parser.write(draw()).close();
  expect(tags).not.toContain('img');
  expect(texts.filter((text) => text.includes('<img x="&\ufffd')).length).toBeGreaterThan(1);
});
