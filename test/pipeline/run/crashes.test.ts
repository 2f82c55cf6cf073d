import { existsSync, readdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { launch, MAIN } from '../../support/command.js';
import { ROOT, scratchFolders } from '../../support/files.js';
import { builtProject, papers, project, statements } from '../../support/pipelines.js';

const scratch = scratchFolders();
const LONG = {
  'papers.txt': papers(20_000, 400),
  'queries.txt': statements(1500, '.paper.author USING COSSIM').replaceAll('.paper.author JUDGED', ' JUDGED'),
};
const until = (test) => vi.waitFor(() => expect(test()).toBeTruthy(), { timeout: 60_000, interval: 5 });
const leftovers = (home) => readdirSync(home).filter((name) => name.includes('oddpath-'));

describe('a run that is killed', () => {
  it('ends, when run again, with the rows of a clean run, wherever it was killed', async () => {
    const changed = papers(400, 5);
    const started = Date.now();
    const clean = await project(scratch, { 'papers.txt': changed }).oddpath.built.rows('run', 'job.yaml');
    const duration = Date.now() - started;
    const { folder, home, oddpath, timings } = await builtProject(scratch);
    writeFileSync(join(folder, 'papers.txt'), changed);
    for (let point = 2; point < 10; point++) {
      const { child, ended } = oddpath.start(['run', 'job.yaml', '--force']);
      await sleep((duration * point) / 10);
      child.kill('SIGKILL');
      await ended;
      expect(await oddpath.rows('run', 'job.yaml')).toEqual(clean);
      expect(leftovers(home)).toEqual([]);
    }
    expect(timings().map(({ outcome }) => outcome)).toContain('interrupted');
  });

  it('does so too when it is killed just before each rename', async () => {
    const { folder, home, oddpath } = await builtProject(scratch);
    const clean = await oddpath.rows('run', 'job.yaml');
    let result = { signal: 'SIGKILL' };
    let rename = 0;
    while (result.signal === 'SIGKILL') {
      const env = {
        NODE_OPTIONS: `--require "${join(ROOT, 'test/support/die-at-rename.cjs')}"`,
        DIE_AT_RENAME: String(++rename),
      };
      result = await launch(process.execPath, [MAIN, 'run', 'job.yaml', 'score', '--force'], { cwd: folder, env })
        .ended;
      expect(await oddpath.rows('run', 'job.yaml')).toEqual(clean);
      expect(leftovers(home)).toEqual([]);
    }
    expect(rename).toBeGreaterThan(3);
  });

  it('keeps the last good artifact readable between the two renames', async () => {
    const { home, oddpath, built } = await builtProject(scratch);
    renameSync(join(home, 'network'), join(home, '.network.oddpath-previous'));
    await oddpath.ok('info', 'artifacts/job/network');
    expect(await built()).toEqual([]);
  });

  it('goes on from its finished chunks', async () => {
    const { home, oddpath } = project(scratch, LONG);
    const { child, ended } = oddpath.start(['run', 'job.yaml']);
    await until(() => statSync(join(home, '.score.oddpath-chunks'), { throwIfNoEntry: false })?.size > 5000);
    child.kill('SIGKILL');
    await ended;
    const { stdout, stderr } = await oddpath.ok('run', 'job.yaml', '--format', 'json');
    expect(stderr).toMatch(/Resuming after \d+ of 63 chunks/);
    expect(JSON.parse(stdout)).toEqual(await oddpath.rows('query', 'artifacts/job/network', '--file', 'queries.txt'));
  });

  it('leaves its record and no draft after Ctrl-C', async () => {
    const { home, oddpath, timings } = project(scratch, LONG);
    const { child, ended } = oddpath.start(['run', 'job.yaml']);
    await until(() => existsSync(join(home, '.score.oddpath-chunks')));
    child.kill('SIGINT');
    expect((await ended).code).toBe(130);
    expect(timings()).toMatchObject([
      {
        outcome: 'interrupted',
        stages: expect.arrayContaining([expect.objectContaining({ stage: 'score', outcome: 'interrupted' })]),
      },
    ]);
    expect(leftovers(home)).toEqual(['.score.oddpath-chunks']);
  });
});

describe('the lock', () => {
  it('is not taken from a holder that stands still, and does not hinder readers', async () => {
    const { home, oddpath } = project(scratch, LONG);
    const first = oddpath.start(['run', 'job.yaml']);
    await until(() => existsSync(join(home, 'network')));
    first.child.kill('SIGSTOP');
    const waiting = oddpath.start(['run', 'job.yaml', '--wait', 100]);
    const second = await oddpath.built.run('run', 'job.yaml');
    const status = await oddpath.run('status', 'job.yaml');
    first.child.kill('SIGCONT');
    expect(second).toMatchObject({ code: 1, stderr: expect.stringContaining(`locked by process ${first.child.pid}`) });
    expect([status.code, (await first.ended).code]).toEqual([0, 0]);
    expect((await waiting.ended).stderr).toMatch(/4 fresh/);
  });
});

it('keeps the last good artifacts when there is no room to write', async () => {
  const { folder, home, oddpath } = await builtProject(scratch);
  const before = await oddpath.rows('run', 'job.yaml');
  writeFileSync(join(folder, 'papers.txt'), papers(5000));
  // A limit on the size of files fails writes as a full disk does, and needs no privileges.
  const limited = await launch('/bin/sh', ['-c', 'ulimit -f 40; exec "$0" "$1" run job.yaml', process.execPath, MAIN], {
    cwd: folder,
  }).ended;
  expect(limited).toMatchObject({ code: 1, stderr: expect.stringMatching(/no room to write/) });
  expect(leftovers(home)).toEqual([]);
  expect(
    await oddpath.rows('query', 'artifacts/job/network', '--index', 'artifacts/job/index', '--file', 'queries.txt'),
  ).toEqual(before);
  expect(await oddpath.rows('run', 'job.yaml')).not.toEqual(before);
});
