import { statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { silentReporter } from '../../../src/common/reporter.js';
import { Digests } from '../../../src/pipeline/decide/digests.js';
import { scratchFolders } from '../../support/files.js';

const scratch = scratchFolders();

it('hashes a settled input once, and again if it changes with its size and time put back', async () => {
  const folder = scratch({ input: 'aaaa' });
  const path = join(folder, 'input');
  let reads = 0;
  const reporter = { ...silentReporter, progress: () => ++reads && silentReporter.progress() };
  await sleep(2100);
  const first = new Digests(folder, reporter);
  const digest = await first.ofFile(path);
  await first.save();
  expect([await new Digests(folder, reporter).ofFile(path), reads]).toEqual([digest, 1]);
  const { atime, mtime } = statSync(path);
  writeFileSync(path, 'bbbb');
  utimesSync(path, atime, mtime);
  expect(await new Digests(folder, reporter).ofFile(path)).not.toBe(digest);
});
