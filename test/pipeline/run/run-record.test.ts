import { expect, it } from 'vitest';
import { scratchFolders } from '../../support/files.js';
import { project } from '../../support/pipelines.js';

const scratch = scratchFolders();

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
