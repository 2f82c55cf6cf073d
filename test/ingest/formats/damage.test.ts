// For a long run: ODDPATH_DAMAGE_SECONDS for each parser, ODDPATH_DAMAGE_PARSERS to pick some, ODDPATH_DAMAGE_SEED.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { afterAll, describe, expect, it } from 'vitest';
import { FORMAT_NAMES } from '../../../src/ingest/format-names.js';
import { plainNetwork, SMALL_BIBLIOGRAPHY } from '../../support/networks.js';
import * as samples from '../../support/samples.js';

const SECONDS = Number(process.env.ODDPATH_DAMAGE_SECONDS ?? 0);
const SEED = Number(process.env.ODDPATH_DAMAGE_SEED ?? 1);
const QUICK_RUNS = 40;
/** Each of these reads takes milliseconds. */
const HANG_MS = 20_000;

const crlf = (text) => text.replaceAll('\n', '\r\n');
const { ORDERS, ORDER_OPTIONS } = samples;
const ORDER_LINES = [
  '{"customer":"Zoë","product":["Tea, \\"green\\"",7],"amount":1.5,"date":"2024-01-02","tags":["a","b"]}',
  '{"customer":9007199254740993,"product":"Café","amount":"12","date":1700000000,"tags":null,"more":{"a":[]}}',
];
const PRODUCTS = 'id;name;price;since;new\nCafé;"Black; hot";1.200,5;25.03.2024;true\n007;Gin;2;01.12.2024;false\n';

/** For each parser, some inputs: the files by name, and the options. */
const PARSERS = {
  arnetminer: [[{ file: crlf(SMALL_BIBLIOGRAPHY) }], [{ file: iconv.encode(SMALL_BIBLIOGRAPHY, 'utf-16') }]],
  'aminer-json': [[{ file: samples.AMINER_ARRAY }]],
  dblp: [[{ file: samples.DBLP }]],
  'dblp-json': [[{ file: samples.DBLP_HITS }]],
  openalex: [[{ file: samples.OPENALEX_LINES }], [{ file: samples.OPENALEX_PAGE }]],
  bibtex: [[{ 'file.bib': samples.BIBTEX }]],
  stackexchange: [[samples.SITE]],
  movielens: [
    [samples.MOVIELENS_DAT, { minLabelUses: 1 }],
    [samples.MOVIELENS_CSV, { minLabelUses: 1 }],
    [{ 'u.data': '7\t1\t4\t881250949\n8\t1\t5\t881250950\n', 'u.item': `1|Up (1995)|||x${'|1'.repeat(19)}\n` }],
  ],
  stream: [[{ file: samples.STREAM }]],
  graphml: [[{ file: samples.GRAPHML }]],
  gml: [[{ file: samples.GML, other: samples.GML }]],
  gexf: [[{ file: samples.GEXF }]],
  mtx: [[{ file: samples.MATRIX_MARKET }, { relation: 'joins' }]],
  konect: [[{ file: samples.KONECT }], [{ file: '% sym dynamic\n1 2 +1 10\n1 2 -1 20\n' }]],
  adjacency: [[{ file: crlf('# films\nUp/Zoë/Bo\nDown/Bo\n') }, { types: ['movie', 'actor'], separator: '/' }]],
  edges: [
    [{ file: crlf(ORDERS) }, ORDER_OPTIONS],
    [{ file: 'Sales\n\na\tb\tw\n"x\ny"\t"""z"\t$1,200.50\nq\tr\t$3\n' }, { edge: ['a', 'b'], weight: 'w' }],
    [{ file: '# roads\n# From To\n1  2\n2 3\n% more\n3 1\n' }, { edge: ['1:node', '2:node'] }],
  ],
  json: [
    [{ file: `${ORDER_LINES.join('\n')}\n` }, ORDER_OPTIONS],
    [{ file: `[\n${ORDER_LINES.join(',\n')}\n]` }, ORDER_OPTIONS],
  ],
  vertices: [
    [
      { file: ORDERS, products: PRODUCTS },
      { ...ORDER_OPTIONS, vertexType: 'product' },
    ],
  ],
  tables: [[{ 'a.txt': '\ufeff1\tZoë\n2\tBo\n', 'a_b.txt': '1\t7\t2.5\n2\t7\t1\n', 'b.txt': 'id,name\n7,Up\n' }]],
};
const CHOSEN = process.env.ODDPATH_DAMAGE_PARSERS?.split(',') ?? Object.keys(PARSERS);

let worker: Worker | undefined;
afterAll(() => worker?.terminate());

/** The outcome has a `network` or a `refusal`. Anything else throws. */
async function read(files, options, cuts = []) {
  worker ??= new Worker(new URL('../../support/read-in-memory.js', import.meta.url));
  worker.postMessage({ files, options, cuts });
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(new Error('The reader hangs.')), HANG_MS);
  try {
    const [{ tables, refusal, crash }] = await once(worker, 'message', { signal: stop.signal });
    if (crash) throw new Error(crash);
    if (!tables) return { refusal };
    const { schema, vertices, edges } = tables;
    return {
      network: plainNetwork({ schema, vertices: (type) => vertices.get(type), edges: (name) => edges.get(name) }),
    };
  } catch (error) {
    await worker.terminate();
    worker = undefined;
    const shown = files.map(([name, bytes]) => `${name}: ${JSON.stringify(bytes.toString('latin1'))}`);
    throw new Error([error.cause ?? error.message, JSON.stringify(options), ...shown].join('\n'));
  } finally {
    clearTimeout(timer);
  }
}

const SIGNS = [
  ...'\n\r\t "<>&;:[]{}(),#%@$=|\\-.0\0',
  '::',
  '""',
  '1e999',
  '99999999999',
  '&#0;',
  'null',
  '\u2028',
  '\ufeff',
];
const place = fc.nat(4000);
/** At a place some bytes go, perhaps all the rest, and others come: signs, any bytes, or a piece of the file many times. */
const injury = fc.record({
  file: fc.nat(5),
  at: place,
  gone: fc.oneof(fc.nat(3), fc.nat(40), place),
  signs: fc.array(fc.oneof(fc.constantFrom(...SIGNS), fc.nat(255)), { maxLength: 3 }),
  copy: fc.option(fc.record({ from: place, length: fc.nat(40), times: fc.constantFrom(1, 1, 2, 150) }), { freq: 2 }),
});

function hurt(bytes, { at, gone, signs, copy }) {
  const [start, from] = [at, copy?.from ?? 0].map((place) => place % (bytes.length + 1));
  return Buffer.concat([
    bytes.subarray(0, start),
    ...signs.map((sign) => Buffer.from(typeof sign === 'number' ? [sign] : sign)),
    ...Array.from({ length: copy?.times ?? 0 }, () => bytes.subarray(from, from + copy.length)),
    bytes.subarray(start + gone),
  ]);
}

it('has an input for every format', () => {
  expect(Object.keys(PARSERS)).toEqual(expect.arrayContaining([...FORMAT_NAMES, ...CHOSEN]));
});

describe.each(CHOSEN)('%s', (parser) => {
  const inputs = (PARSERS[parser] ?? []).map(([files, options = {}]) => ({
    files: Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]),
    options,
  }));
  const cuts = fc.array(place, { maxLength: 4 });
  const blockBytes = fc.option(fc.integer({ min: 16, max: 200 }), { nil: undefined, freq: 2 });

  it('gives one network wherever its chunks and blocks end', async () => {
    for (const { files, options } of inputs) {
      const whole = await read(files, options);
      expect(whole).toHaveProperty('network');
      const everyByte = Array.from({ length: Math.max(...files.map(([, { length }]) => length)) }, (_, cut) => cut);
      for (const [at, size] of [
        [everyByte, undefined],
        ...fc.sample(fc.tuple(cuts, blockBytes), { seed: SEED, numRuns: 4 }),
      ])
        expect(await read(files, { ...options, blockBytes: size }, at)).toEqual(whole);
    }
  });

  it('gives a network or a clear error when it is cut or damaged', {
    timeout: 1000 * SECONDS + 3 * HANG_MS,
  }, async () => {
    const damage = fc.record({
      input: fc.nat(inputs.length - 1),
      injuries: fc.array(injury, { minLength: 1, maxLength: 3 }),
      skipBad: fc.boolean(),
      // Damage often hides the format, and the parser would then see none of it.
      isNamed: fc.boolean(),
      blockBytes,
      cuts,
    });
    const survives = async ({ input, injuries, skipBad, isNamed, blockBytes, cuts }) => {
      const { files, options } = inputs[input];
      const damaged = files.map(([name, bytes], at) => [
        name,
        injuries.filter(({ file }) => file % files.length === at).reduce(hurt, bytes),
      ]);
      const as = isNamed && FORMAT_NAMES.includes(parser) ? parser : undefined;
      const { refusal } = await read(damaged, { ...options, skipBad, blockBytes, as }, cuts);
      if (refusal)
        expect(
          files.some(([name]) => refusal.includes(name)),
          refusal,
        ).toBe(true);
    };
    for (let round = 0, end = Date.now() + 1000 * SECONDS; round === 0 || Date.now() < end; round++)
      await fc.assert(fc.asyncProperty(damage, survives), {
        seed: SEED + round,
        numRuns: QUICK_RUNS,
        unbiased: true,
        endOnFailure: true,
      });
  });
});
