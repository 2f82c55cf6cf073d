import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { DuckDBInstance } from '@duckdb/node-api';
import {
  Dictionary,
  Float64,
  Int32,
  Table,
  TimestampMillisecond,
  tableToIPC,
  Utf8,
  vectorFromArray,
} from 'apache-arrow';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scratchFolders } from '../../support/files.js';
import { readPlain } from '../../support/networks.js';
import { workbookOf } from '../../support/workbook.js';

const scratch = scratchFolders();
const HEADINGS = ['who', 'what', 'sum', 'at'];
const piece = fc.constantFrom('a', 'é', '漢', ' ', ',', ';', '\t', '|', '"', '\n', '\n', '\\', '#', '{"who":');
const key = fc.array(piece, { maxLength: 5 }).map((pieces) => `k${pieces.join('')}z`);
const cents = fc.integer({ min: -1e6, max: 1e6 }).map((amount) => amount / 100);
const second = fc.integer({ min: 1e9, max: 2e9 }).map((seconds) => new Date(1000 * seconds));
// The first row shows every spelling, as the start of a real file does.
const FIRST = ['k"z', 1, 0.5, new Date('2024-03-25T10:00:00Z')];
const table = fc
  .array(fc.tuple(key, fc.nat(30), cents, second), { minLength: 60, maxLength: 120 })
  .map((rows) => [FIRST, ...rows]);

const iso = (time) => time.toISOString();
const dayFirst = (time) => iso(time).replace(/(....)-(..)-(..)T(.{8}).*/, '$3/$2/$1 $4');
const monthFirst = (time) => dayFirst(time).replace(/(..)\/(..)/, '$2/$1');

function delimited(
  rows,
  {
    sign = ',',
    ending = '\n',
    top = '',
    time = iso,
    point = '.',
    whole = '',
    quote = (text) => text.replaceAll('"', '""'),
  },
) {
  const lines = rows.map(([who, what, sum, at]) =>
    [`"${quote(who)}"`, what + whole, String(sum).replace('.', point), time(at)].join(sign),
  );
  return `${top}${[HEADINGS.join(sign), ...lines].join('\n')}\n`.replaceAll('\n', ending);
}

function arrow(rows, format) {
  const types = [new Dictionary(new Utf8(), new Int32()), new Int32(), new Float64(), new TimestampMillisecond()];
  const columns = HEADINGS.map((name, at) => [
    name,
    vectorFromArray(
      rows.map((row) => row[at]),
      types[at],
    ),
  ]);
  return tableToIPC(new Table(Object.fromEntries(columns)), format);
}

function filesOf(rows) {
  const records = rows.map((row) => Object.fromEntries(HEADINGS.map((name, at) => [name, row[at]])));
  return {
    'plain.csv': delimited(rows, {}),
    'packed.gz': gzipSync(delimited(rows, { whole: '.0', time: (at) => at.getTime() * 1000 })),
    'windows.csv': `\ufeff${delimited(rows, { sign: ';', ending: '\r\n', top: 'Report\n\n', point: ',', time: dayFirst })}`,
    'wide.txt': Buffer.from(`\ufeff${delimited(rows, { sign: '\t', ending: '\r', time: monthFirst })}`, 'utf16le'),
    'mysql.txt': delimited(rows, { sign: '|', top: '# dumped\n', quote: (text) => text.replace(/["\\]/g, '\\$&') }),
    'blanks.txt': delimited(rows, { sign: ' ', time: (at) => at / 1000 }),
    'lines.json': records.map((record) => JSON.stringify(record)).join('\n'),
    'array.json': JSON.stringify(records, null, 1),
    'file.arrow': arrow(rows, 'file'),
    'stream.arrow': arrow(rows, 'stream'),
    'book.xlsx': workbookOf({ Orders: [HEADINGS, ...rows] }),
  };
}

it('gets one and the same network from every format and dialect, on any number of threads', async () => {
  const db = await (await DuckDBInstance.create()).connect();
  let round = 0;
  const check = async (rows, blockBytes) => {
    const files = filesOf(rows);
    const folder = scratch(files);
    await db.run(
      `COPY (SELECT who, what, sum::DECIMAL(9, 2) AS sum, "at"::TIMESTAMP AS "at" FROM '${folder}/lines.json') TO '${folder}/duck.parquet'`,
    );
    const verticesOf = (column) =>
      [...new Set(rows.map((row) => String(row[column])))].map((key) => ({ key, name: key }));
    const expected = {
      a: verticesOf(0),
      b: verticesOf(1),
      'a-b': rows.map(([who, what, sum, at]) => [who, String(what), sum, iso(at)]),
    };
    for (const [at, name] of [...Object.keys(files), 'duck.parquet'].entries()) {
      // Threads take long to start, so the formats take turns.
      const threads = at === round ? 2 + (round % 2) : 1;
      const { account: _, ...network } = await readPlain(join(folder, name), {
        edge: ['who:a', 'what:b'],
        weight: 'sum',
        time: 'at',
        blockBytes,
        threads,
      });
      expect(network, name).toEqual(expected);
    }
    round++;
  };
  await fc.assert(fc.asyncProperty(table, fc.integer({ min: 20, max: 400 }), check), {
    seed: 1,
    numRuns: 8,
    endOnFailure: true,
  });
});
