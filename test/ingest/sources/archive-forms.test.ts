import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { silentReporter } from '../../../src/common/reporter.js';
import { listFiles } from '../../../src/ingest/sources/list-files.js';
import { SourceOpener } from '../../../src/ingest/sources/open-sources.js';
import { scratchFolders } from '../../support/files.js';
import { needs } from '../../support/needs.js';
import { sevenZip } from '../../support/seven-zip.js';

const scratch = scratchFolders();
// Hashes, so that it fills several volumes when packed.
const ROWS = Array.from({ length: 5000 }, (_, i) => `${createHash('sha256').update(`${i}`).digest('hex')}\n`).join('');

const programsOf = (command) => needs(...(command.match(/\b(tar|zip|gzip|bzip2|xz)(?= [-c])/g) ?? []));

async function packed(command) {
  const folder = scratch({ 'rows.txt': ROWS });
  for (const step of command.split(' && ')) {
    if (step.startsWith('7z ')) await sevenZip(folder, step.split(' ').slice(1));
    else execSync(step, { cwd: folder });
  }
  rmSync(join(folder, 'rows.txt'));
  return { folder, files: readdirSync(folder).map((name) => join(folder, name)) };
}

async function contents(...paths) {
  const opener = new SourceOpener(silentReporter);
  try {
    const found = [];
    for (const source of await opener.open(paths)) {
      const content = await text(source.chunks(() => {}));
      found.push(content === ROWS ? source.fileName : `${source.fileName}, with other content`);
    }
    return found;
  } finally {
    await opener.close();
  }
}

const IN_VOLUMES = [
  '7z a -v64k p.7z rows.txt',
  '7z a -v64k p.zip rows.txt',
  'zip -q -s 64k p.zip rows.txt',
  'tar cz rows.txt | split -d -b 64k - p.tar.gz.',
  'bzip2 -c rows.txt | split -d -b 64k - rows.txt.bz2.',
];

for (const command of IN_VOLUMES)
  describe(`the volumes of \`${command}\``, programsOf(command), () => {
    it('are read once, by the name of one or of all, and all count as input', async () => {
      const { folder, files } = await packed(command);
      expect(files).toHaveLength(3);
      expect(await contents(files[1], ...files, folder)).toEqual(['rows.txt']);
      expect(listFiles([files[0]]).map(({ path }) => path)).toEqual(files);
    });

    it.each([1, 2])('are named when number %i from 0 is missing', async (lost) => {
      const { files } = await packed(command);
      rmSync(files[lost]);
      await expect(contents(files[0])).rejects.toThrow(`${basename(files[lost])} is missing`);
    });
  });

it('keeps whole archives apart that are only numbered', needs('gzip'), async () => {
  expect(await contents((await packed('gzip -c rows.txt | tee a.gz.001 > a.gz.002')).folder)).toHaveLength(2);
});

const READABLE = [
  'tar c --format=v7 rows.txt > p',
  'tar cz --format=v7 rows.txt > p',
  'zip -q p.zip rows.txt && echo more bytes >> p.zip',
  '7z a p.7z rows.txt && echo more bytes >> p.7z',
  '(gzip -c rows.txt; head -c 3000000 /dev/zero) > rows.txt.gz',
  '(xz -c rows.txt; head -c 512 /dev/zero) > rows.txt.xz',
];

for (const command of READABLE)
  it(`reads \`${command}\``, programsOf(command), async () => {
    expect(await contents(...(await packed(command)).files)).toEqual(['rows.txt']);
  });

const OVERLONG = [
  'gzip -c rows.txt; echo more bytes',
  'gzip -c rows.txt; echo',
  'gzip -c rows.txt; head -c 9 /dev/zero; gzip -c rows.txt',
  'bzip2 -c rows.txt; echo more bytes',
  'xz -c rows.txt; echo more bytes',
  'tar c rows.txt; echo more bytes',
  'tar c rows.txt; cat rows.txt',
  'tar cz rows.txt; echo more bytes',
];

for (const command of OVERLONG)
  it(`names the bytes after the end in \`${command}\``, programsOf(command), async () => {
    await expect(contents(...(await packed(`(${command}) > p`)).files)).rejects.toThrow(
      /p has other bytes after the end/,
    );
  });
