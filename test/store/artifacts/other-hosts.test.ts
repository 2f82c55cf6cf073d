import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { silentReporter } from '../../../src/common/reporter.js';
import { sweepDrafts } from '../../../src/store/artifacts/draft.js';
import { withLock } from '../../../src/store/artifacts/lock.js';
import { thisProcess } from '../../../src/store/artifacts/process-identity.js';
import { launch, MAIN } from '../../support/command.js';
import { ROOT, scratchFolders } from '../../support/files.js';
import { needs } from '../../support/needs.js';

const scratch = scratchFolders();
const take = (folder) => withLock(folder, 0, silentReporter, async () => 'held');
const deadPid = () => spawnSync(process.execPath, ['--version']).pid;
const started = [];

afterEach(() => {
  for (const child of started.splice(0)) child.kill('SIGKILL');
});

/** A process that takes the folder's lock and opens a draft, and then computes without a pause until `go` exists. */
async function holder(folder, disguise, wrapper = []) {
  const program = `import fs from 'node:fs';
    import { withLock } from './dist/store/artifacts/lock.js';
    import { thisProcess } from './dist/store/artifacts/process-identity.js';
    import { publishFile } from './dist/store/artifacts/publish.js';
    const folder = process.argv[1];
    Object.assign(thisProcess(), ${JSON.stringify(disguise)});
    await withLock(folder, 0, console, () => publishFile(folder + '/out', (write) => {
      write('from the first');
      fs.writeSync(1, 'holding');
      while (!fs.existsSync(folder + '/go')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }));`;
  const [first, ...rest] = [...wrapper, process.execPath, '--input-type=module', '-e', program, folder];
  const run = launch(first, rest, { cwd: ROOT, env: { ODDPATH_LOCK_SECONDS: '2' } });
  started.push(run.child);
  await vi.waitFor(() => expect(run.output).toMatchObject({ stdout: 'holding' }), 60_000);
  const finish = () => {
    writeFileSync(join(folder, 'go'), '');
    return run.ended;
  };
  return { ...run, finish };
}

describe('a holder that cannot be seen', () => {
  for (const [where, disguise, wrapper, options] of [
    ['on another host', { host: 'elsewhere', pid: deadPid() }, [], {}],
    ['on a machine of the same name', { boot: 'another', pid: deadPid() }, [], {}],
    ['in another pid namespace', {}, ['unshare', '-rpf', '--kill-child', '--mount-proc'], needs('namespaces')],
  ])
    it(`keeps its lock and its draft while it is busy ${where}`, options, async () => {
      const folder = scratch();
      const { finish } = await holder(folder, disguise, wrapper);
      await expect(withLock(folder, 2.5, silentReporter, async () => {})).rejects.toThrow(
        /locked by process.*give --wait\.$/,
      );
      sweepDrafts(folder);
      expect((await finish()).code).toBe(0);
      expect(readFileSync(join(folder, 'out'), 'utf8')).toBe('from the first');
    });

  it('keeps its draft when a container with the same host name writes beside it', needs('namespaces'), async () => {
    const folder = scratch();
    const { finish } = await holder(folder, {});
    const words = [process.execPath, MAIN, 'generate', 'bibliography', '--scale', 0.001, '--out', 'papers.txt'];
    expect((await launch('unshare', ['-rpf', '--mount-proc', ...words], { cwd: folder }).ended).code).toBe(0);
    expect((await finish()).code).toBe(0);
  });

  it('loses both once it is killed, even if its clock was far ahead', async () => {
    const folder = scratch();
    const { child, ended } = await holder(folder, { host: 'elsewhere' });
    child.kill('SIGKILL');
    await ended;
    const future = new Date('2100-01-01');
    utimesSync(join(folder, '.lock', readdirSync(join(folder, '.lock'))[0]), future, future);
    expect(await take(folder)).toBe('held');
    expect(readdirSync(folder, { recursive: true })).toEqual(['.lock']);
  });

  it('publishes nothing after it was suspended past the lapse', async () => {
    const folder = scratch();
    const { child, finish } = await holder(folder, { host: 'elsewhere' });
    child.kill('SIGSTOP');
    expect(await take(folder)).toBe('held');
    child.kill('SIGCONT');
    expect(await finish()).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('lapsed while this process stood still'),
    });
    expect(existsSync(join(folder, 'out'))).toBe(false);
    expect(readdirSync(join(folder, '.lock'))).toEqual([]);
  });
});

describe('what release 0.1.0 left', () => {
  const claimed = (changes) => scratch({ '.lock/old.json': JSON.stringify({ ...thisProcess(), ...changes }) });

  it('is unlocked after a restart, but not while a machine of the same name may hold it', async () => {
    expect(await take(claimed({ boot: 'earlier', since: '2001-01-01T00:00:00Z' }))).toBe('held');
    await expect(take(claimed({ boot: 'another', since: new Date().toISOString() }))).rejects.toThrow(
      /delete .*old.json/,
    );
  });

  it("is swept if its writer is dead, and another host's draft after a week", () => {
    const host = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);
    const draft = (name, scope, pid) => `.${name}.oddpath-draft-${scope}-${pid}-0123abcd`;
    const kept = [
      draft('foreign', '00000000', deadPid()),
      draft('live', host, process.pid),
      draft('slow', '00000000', 1),
    ];
    const gone = [draft('dead', host, deadPid()), draft('old', '00000000', 1)];
    const folder = scratch(Object.fromEntries([...kept, ...gone].map((name) => [`${name}/part`, ''])));
    for (const path of [kept[2], gone[1], `${gone[1]}/part`]) utimesSync(join(folder, path), 1e9, 1e9);
    sweepDrafts(folder);
    expect(readdirSync(folder).sort()).toEqual(kept);
  });
});
