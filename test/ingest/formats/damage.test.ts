import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/common/errors.js';
import { silentReporter } from '../../../src/common/reporter.js';
import { detect, FORMATS } from '../../../src/ingest/detect.js';
import { Reading } from '../../../src/ingest/reading.js';
import { plainNetwork, SMALL_BIBLIOGRAPHY } from '../../support/networks.js';
import {
  AMINER_ARRAY,
  DBLP,
  GML,
  GRAPHML,
  MOVIELENS_DAT,
  ORDER_OPTIONS,
  ORDERS,
  SITE,
  STREAM,
} from '../../support/samples.js';

function source(name, bytes, cuts) {
  const bounds = [0, ...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  async function* chunks() {
    for (let i = 1; i < bounds.length; i++) yield bytes.subarray(bounds[i - 1], bounds[i]);
  }
  return {
    name,
    fileName: name,
    folder: '.',
    named: true,
    bytes: bytes.length,
    head: { bytes, isWhole: true },
    chunks,
  };
}

async function read(files, options, cuts = []) {
  const reading = new Reading(options, silentReporter, silentReporter.progress());
  const sources = files.map((bytes, i) => source(`file${i}`, bytes, cuts));
  for (const [format, inputs] of detect(sources, options, silentReporter)) await FORMATS[format].read(inputs, reading);
  reading.finish();
  return plainNetwork(reading.builder.finish());
}

describe.each([
  ['ArnetMiner text', [SMALL_BIBLIOGRAPHY.replaceAll('\n', '\r\n')], {}],
  ['ArnetMiner text in UTF-16', [iconv.encode(SMALL_BIBLIOGRAPHY, 'utf-16')], {}],
  ['ArnetMiner JSON', [AMINER_ARRAY], {}],
  ['dblp', [DBLP], {}],
  ['Stack Exchange', Object.values(SITE), {}],
  ['MovieLens', Object.values(MOVIELENS_DAT).reverse(), {}],
  ['a stream', [STREAM], {}],
  ['GraphML', [GRAPHML], {}],
  ['GML', [GML], {}],
  ['CSV', [ORDERS.replaceAll('\n', '\r\n')], ORDER_OPTIONS],
  ['adjacency lists', ['Up/Zoë/Bo\r\nDown/Bo\r\n'], { types: ['movie', 'actor'], separator: '/' }],
])('%s', (_, texts, options) => {
  const files = texts.map((text) => Buffer.from(text));

  it('gives one network wherever its chunks end', async () => {
    const whole = await read(files, options);
    const longest = Math.max(...files.map(({ length }) => length));
    expect(
      await read(
        files,
        options,
        Array.from({ length: longest }, (_, cut) => cut),
      ),
    ).toEqual(whole);
    const same = async (cuts) => {
      expect(await read(files, options, cuts)).toEqual(whole);
    };
    await fc.assert(fc.asyncProperty(fc.array(fc.nat(longest), { maxLength: 4 }), same), { seed: 1, numRuns: 60 });
  });

  it('gives a network or a clear error when it is damaged', async () => {
    const signs = fc.constantFrom(...'\n\t"<>&;:[]{},#\\-0'.split('').map((sign) => sign.charCodeAt(0)));
    const injury = fc.tuple(
      fc.nat(2000),
      fc.oneof(fc.nat(3), fc.nat(2000)),
      fc.array(fc.oneof(signs, fc.nat(255)), { maxLength: 3 }),
    );
    const survives = async (injuries, skipBad) => {
      const hurt = (bytes, [at, gone, added]) =>
        Buffer.concat([
          bytes.subarray(0, at % (bytes.length + 1)),
          Buffer.from(added),
          bytes.subarray((at % (bytes.length + 1)) + gone),
        ]);
      const outcome = await read(
        files.map((bytes) => injuries.reduce(hurt, bytes)),
        { ...options, skipBad },
      ).catch((error) => error);
      if (outcome instanceof Error) expect(outcome, outcome.stack).toBeInstanceOf(InputError);
      if (outcome instanceof Error) expect(outcome.message).toMatch(/file\d/);
    };
    await fc.assert(fc.asyncProperty(fc.array(injury, { minLength: 1, maxLength: 3 }), fc.boolean(), survives), {
      seed: 1,
      numRuns: 250,
    });
  });
});
