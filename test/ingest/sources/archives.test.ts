import { execSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import tar from 'tar-stream';
import { beforeAll, describe, expect, it } from 'vitest';
import { flipByte, scratchFolders } from '../../support/files.js';
import { needs } from '../../support/needs.js';
import { arnetminerText, readPlain } from '../../support/networks.js';
import { SITE } from '../../support/samples.js';
import { sevenZip } from '../../support/seven-zip.js';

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
const archives = new Map();

/** 7-Zip comes from npm, so every format is read on any machine. The other programs write their own dialects. */
async function pack(folder, command) {
  for (const step of command.split(' && ')) {
    const [program, ...words] = step.split(' ');
    if (program === '7z') await sevenZip(folder, words);
    else execSync(step, { cwd: folder });
  }
}

/** A copy of what the command packed, alone in a folder. */
async function packed(command) {
  if (!archives.has(command)) {
    const folder = scratch(FILES);
    await pack(folder, command);
    const name = readdirSync(folder).find((file) => file.startsWith('packed'));
    archives.set(command, { name, bytes: readFileSync(join(folder, name)) });
  }
  const { name, bytes } = archives.get(command);
  return join(scratch({ [name]: bytes }), name);
}

beforeAll(async () => {
  plain.single = await readPlain(join(scratch(FILES), 'papers.txt'));
  plain.several = await readPlain(scratch(FILES));
});

for (const [command, content, ...programs] of [
  ['7z a -tgzip packed.gz papers.txt', 'single'],
  ['7z a -tbzip2 packed.bz2 papers.txt', 'single'],
  ['7z a -txz packed.xz papers.txt', 'single'],
  ['7z a all.tar site papers.txt && 7z a -tgzip packed.tgz all.tar', 'several'],
  ['7z a packed.zip site papers.txt', 'several'],
  ['7z a -mm=Deflate64 packed.zip site papers.txt', 'several'],
  ['7z a packed.7z site papers.txt', 'several'],
  ['7z a -m0=BZip2 packed.7z site papers.txt', 'several'],
  ['gzip -c papers.txt > packed', 'single', 'gzip'],
  ['bzip2 -c papers.txt > packed', 'single', 'bzip2'],
  ['xz -c papers.txt > packed', 'single', 'xz'],
  ['tar czf packed.tgz site papers.txt', 'several', 'tar', 'gzip'],
  ['tar cjf packed.tar.bz2 papers.txt site', 'several', 'tar', 'bzip2'],
  ['zip -qr packed.zip site papers.txt', 'several', 'zip'],
]) {
  describe(`what \`${command}\` packed`, needs(...programs), () => {
    it('is read', async () => {
      expect(await readPlain(await packed(command))).toEqual(plain[content]);
    });

    it('is refused cut or damaged', async () => {
      const [cut, damaged] = [await packed(command), await packed(command)];
      truncateSync(cut, Math.floor(statSync(cut).size * 0.9));
      flipByte(damaged, 0.6);
      for (const path of [cut, damaged])
        await expect(readPlain(path, { skipBad: true })).rejects.toThrow(/packed.* is cut short or damaged/);
    });
  });
}

it('reads a compressed member of an archive', async () => {
  const archive = await packed('7z a -tgzip papers.txt.gz papers.txt && 7z a packed.zip site papers.txt.gz');
  expect(await readPlain(archive)).toEqual(plain.several);
});

it.each([
  '7z a -psecret packed.zip papers.txt',
  '7z a -psecret packed.7z papers.txt',
  '7z a -psecret -mhe packed.7z papers.txt',
])('asks for `%s` to be unpacked', async (command) => {
  await expect(readPlain(await packed(command))).rejects.toThrow(/needs? a password/);
});

it('writes no member anywhere, whatever its path', async () => {
  const members = tar.pack();
  members.entry({ name: '../escaped-papers.txt' }, PAPERS);
  members.finalize();
  const archive = join(scratch({ 'packed.tar': await buffer(members) }), 'packed.tar');
  expect(await readPlain(archive)).toEqual(plain.single);
  expect(existsSync(join(archive, '../../escaped-papers.txt'))).toBe(false);
});
