import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { expect, it } from 'vitest';
import { scratchFolders } from '../../support/files.js';
import { openedFiles, tarOf } from '../../support/sources.js';

const scratch = scratchFolders();
const SKIPPABLE = Buffer.from('532a4d1802000000ffff', 'hex');
const texts = async (bytes) =>
  (await openedFiles(join(scratch({ 'in.zst': bytes }), 'in.zst'))).map(({ text }) => text);

/** A frame of one raw block, after RFC 8878. */
function frame(content, checksum = '') {
  const header = Buffer.from(`28b52ffd${checksum ? '04' : '00'}38000000`, 'hex');
  header.writeUIntLE(8 * content.length + 1, 6, 3);
  return Buffer.concat([header, Buffer.from(content), Buffer.from(checksum, 'hex')]);
}

it('reads several frames, with skippable ones before, between and after', async () => {
  const path = join(scratch(), 'numbers.csv.zst');
  await (await (await DuckDBInstance.create()).connect()).run(`COPY (FROM range(100000)) TO '${path}' (HEADER false)`);
  const numbers = Array.from({ length: 100_000 }, (_, i) => `${i}\n`).join('');
  expect(await texts(Buffer.concat([SKIPPABLE, readFileSync(path), SKIPPABLE, frame('end'), SKIPPABLE]))).toEqual([
    `${numbers}end`,
  ]);
});

it('reads a packed tar, and packed files in a tar', async () => {
  expect(await texts(frame(await tarOf({ 'a.csv': 'one', 'b.csv.zst': frame('two') })))).toEqual(['one', 'two']);
});

it.each([
  ['cut', frame('a,b\n1,2\n').subarray(0, -2)],
  ['cut in its second frame', Buffer.concat([frame('a,b\n'), frame('1,2\n').subarray(0, 6)])],
  ['at odds with its checksum', frame('a,b\n', '01020304')],
])('refuses a file that is %s', async (_, bytes) => {
  await expect(texts(bytes)).rejects.toThrow(/in\.zst is cut short or damaged/);
});
