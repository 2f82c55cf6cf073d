import { appendFileSync, existsSync, readdirSync, statSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { silentReporter } from '../../../src/common/reporter.js';
import { Digests } from '../../../src/pipeline/decide/digests.js';
import { flipByte, scratchFolders, writeFiles } from '../../support/files.js';
import { papers, project } from '../../support/pipelines.js';

const scratch = scratchFolders();

it('reruns just what a change bears on, and says why', async () => {
  const { folder, home, oddpath, built } = project(scratch);
  expect(await oddpath.rows('run', 'job.yaml', '--dry-run')).toContainEqual({
    stage: 'network',
    state: 'missing',
    reason: 'it has not been built',
  });
  expect(existsSync(home)).toBe(false);
  expect(await built('index')).toEqual(['network', 'index']);
  expect(await built()).toEqual(['score', 'counts']);

  utimesSync(join(folder, 'papers.txt'), new Date(), new Date());
  expect(await built('--set', 'score.threads=1')).toEqual([]);
  expect(
    (await oddpath.rows('status', 'job.yaml', '--set', 'score.explain=true')).filter(({ state }) => state !== 'fresh'),
  ).toEqual([{ stage: 'score', state: 'stale', reason: 'option explain changed from false to true' }]);
  expect(await built('index', '--force')).toEqual(['index']);

  // Other bytes, but the same network.
  appendFileSync(join(folder, 'papers.txt'), '\n');
  expect(await built()).toEqual(['network']);
  writeFileSync(join(folder, 'papers.txt'), papers(301));
  expect((await oddpath.ok('status', 'job.yaml', '--graph', 'mermaid')).stdout).toMatch(
    /s0\["network \(stale\)"\][\s\S]*s0 --> s1/,
  );
  expect(await built()).toEqual(['network', 'index', 'score', 'counts']);
});

it('finds a cut or corrupt index, and builds it again', async () => {
  const { home, oddpath, built } = project(scratch);
  await built();
  for (const damage of [(path) => truncateSync(path, 50), flipByte]) {
    damage(join(home, 'index/paths/author.paper.venue.arrow'));
    expect(await oddpath.refused('verify', 'artifacts')).toMatch(/1 artifact is damaged.*author.paper.venue.arrow/);
    expect(await built()).toEqual(['index']);
  }
  expect((await oddpath.rows('verify', 'artifacts')).map(({ state }) => state)).toEqual(['ok', 'ok', 'ok', 'ok']);
});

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

it('records a failure, goes on when asked, and logs one event a line', async () => {
  const { oddpath, outcomes, timings } = project(scratch, { 'queries.txt': 'FIND nothing' });
  await oddpath.refused('run', 'job.yaml', '--set', 'index.paths=author.venue', '--jobs', 1);
  expect(outcomes()).toEqual({ network: 'built', index: 'failed', score: 'blocked', counts: 'blocked' });
  const log = await oddpath.refused('run', 'job.yaml', '--keep-going', '--log', 'json');
  expect(
    log
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toContainEqual(expect.objectContaining({ event: 'stage-ended', stage: 'score', outcome: 'failed' }));
  expect(outcomes()).toEqual({ network: 'fresh', index: 'built', score: 'failed', counts: 'built' });
  expect(timings().map(({ outcome }) => outcome)).toEqual(['failed', 'failed']);
  expect(await oddpath.refused('run', 'job.yaml', 'scor')).toMatch(/Unknown stage "scor". Did you mean "score"/);
});

it('cleans only what it built', async () => {
  const { home, oddpath, built } = project(scratch);
  await built();
  writeFiles(home, { 'notes.md': 'mine', 'mine/a.txt': 'mine', 'score/remarks.txt': 'mine' });
  await oddpath.ok('clean', 'job.yaml', 'ingest');
  expect(readdirSync(home)).toEqual(expect.arrayContaining(['index', 'runs']));
  await oddpath.ok('clean', 'job.yaml');
  expect(readdirSync(home).sort()).toEqual(['mine', 'notes.md', 'score']);
});
