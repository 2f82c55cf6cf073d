import { execSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { ingest } from '../../src/index.js';
import { flipByte, readCsv, scratchFolders } from '../support/files.js';
import { arnetminerText, readPlain } from '../support/networks.js';
import { SITE } from '../support/samples.js';

const scratch = scratchFolders();
// Long enough for a fault to lie past the start that tells the format.
const PAPERS = arnetminerText(
  Array.from({ length: 9000 }, (_, i) => ({ title: `T${(i * 7919) % 10_007}`, authors: [`A${i % 97}`] })),
);
const FILES = {
  'papers.txt': PAPERS,
  ...Object.fromEntries(Object.entries(SITE).map(([name, text]) => [`site/${name}`, text])),
};
const plain = {};

function packed(command) {
  const folder = scratch(FILES);
  execSync(command, { cwd: folder });
  return join(
    folder,
    readdirSync(folder).find((name) => name.startsWith('packed')),
  );
}

const SINGLE = ['gzip -c papers.txt > packed', 'bzip2 -c papers.txt > packed', 'xz -c papers.txt > packed'];
const SEVERAL = [
  'tar czf packed.tgz site papers.txt',
  'tar cjf packed.tar.bz2 papers.txt site',
  'zip -qr packed.zip site papers.txt',
  '7z a -mm=Deflate64 packed.zip site papers.txt',
  '7z a packed.7z site papers.txt',
  '7z a -m0=BZip2 packed.7z site papers.txt',
];

beforeAll(async () => {
  plain.single = await readPlain(join(scratch(FILES), 'papers.txt'));
  plain.several = await readPlain(scratch(FILES));
});

it.each([...SINGLE, ...SEVERAL, 'gzip papers.txt && zip -qr packed.zip site papers.txt.gz'])(
  'reads what `%s` packed',
  async (command) => {
    expect(await readPlain(packed(command))).toEqual(SINGLE.includes(command) ? plain.single : plain.several);
  },
);

it.each([...SINGLE, ...SEVERAL])('refuses it cut or damaged: `%s`', async (command) => {
  const [cut, damaged] = [packed(command), packed(command)];
  truncateSync(cut, Math.floor(statSync(cut).size * 0.9));
  flipByte(damaged, 0.6);
  for (const path of [cut, damaged])
    await expect(readPlain(path, { skipBad: true })).rejects.toThrow(/packed.* is cut short or damaged/);
});

it.each([
  'zip -q -P secret packed.zip papers.txt',
  '7z a -psecret packed.7z papers.txt',
  '7z a -psecret -mhe packed.7z papers.txt',
])('asks for `%s` to be unpacked', async (command) => {
  await expect(readPlain(packed(command))).rejects.toThrow(/needs? a password/);
});

it('writes no member anywhere, whatever its path', async () => {
  const archive = packed("tar cf packed.tar -P --transform 's,^,../escaped-,' papers.txt");
  expect(await readPlain(archive)).toEqual(plain.single);
  expect(existsSync(join(archive, '../../escaped-papers.txt'))).toBe(false);
});

it('keeps the account and the bad records in the network', async () => {
  const folder = scratch({ 'papers.txt': '#*A\n#@X\n#index1\n\n#*B\n#@Y\n#tsoon\n#index2\n' });
  await ingest({ inputs: [join(folder, 'papers.txt')], skipBad: true, out: join(folder, 'net') });
  expect(JSON.parse(readFileSync(join(folder, 'net/manifest.json'), 'utf8')).account).toMatchObject({
    read: 2,
    kept: 1,
    leftOut: { bad: 1 },
  });
  expect(readCsv(join(folder, 'net/bad-records.csv'))).toEqual([
    { file: join(folder, 'papers.txt'), line: '7', cause: '"soon" is not a year' },
  ]);
});
