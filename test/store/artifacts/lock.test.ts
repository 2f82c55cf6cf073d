import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { silentReporter } from '../../../src/common/reporter.js';
import { withLock } from '../../../src/store/artifacts/lock.js';
import { thisProcess } from '../../../src/store/artifacts/process-identity.js';
import { scratchFolders, writeFiles } from '../../support/files.js';
import { needs } from '../../support/needs.js';

const scratch = scratchFolders();

describe('a lock', () => {
  it('admits one at a time of many that start together', async () => {
    const folder = scratch();
    const inside = [];
    const enter = async () => {
      expect(inside.push(1)).toBe(1);
      await sleep(5);
      inside.pop();
    };
    await Promise.all(Array.from({ length: 8 }, () => withLock(folder, 30, silentReporter, enter)));
  });

  it(
    'is reclaimed from a dead process whose number was reused, but not from another host',
    needs('linux'),
    async () => {
      const claimed = (changes) =>
        writeFiles(scratch(), { '.lock/old.json': JSON.stringify({ ...thisProcess(), ...changes }) });
      expect(await withLock(claimed({ startTicks: '1' }), 0, silentReporter, async () => 'held')).toBe('held');
      await expect(withLock(claimed({ host: 'elsewhere' }), 0, silentReporter, async () => {})).rejects.toThrow(
        /on elsewhere.*delete .*old.json/,
      );
    },
  );
});
