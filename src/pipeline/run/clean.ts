import { existsSync, readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Reporter } from '../../common/reporter.js';
import { sweepDrafts } from '../../store/artifacts/draft.js';
import { LOCK_FOLDER, withLock } from '../../store/artifacts/lock.js';
import { asidePath, removeArtifact, removeIfEmpty } from '../../store/artifacts/publish.js';
import { RUNS_FOLDER } from '../../store/results/run-timing.js';
import { DIGESTS_FILE } from '../decide/digests.js';
import { assertKnownSteps, isChosen, type Pipeline } from '../pipeline.js';
import { journalPath } from './journal.js';
import { removeRunRecords } from './run-record.js';

export interface Cleaned {
  readonly path: string;
  readonly state: 'removed' | 'kept';
  readonly reason: string;
}

async function cleanStep(path: string): Promise<Cleaned[]> {
  rmSync(journalPath(path), { force: true });
  await removeArtifact(asidePath(path));
  if (!existsSync(path)) return [];
  const reason = await removeArtifact(path);
  return [{ path, state: reason ? 'kept' : 'removed', reason: reason ?? '' }];
}

/** Removes the named steps' artifacts. With no names, all that oddpath built in the pipeline's folder, and nothing else. */
export async function cleanPipeline(
  pipeline: Pipeline,
  names: readonly string[],
  wait: number,
  reporter: Reporter,
): Promise<Cleaned[]> {
  const { folder, steps } = pipeline;
  assertKnownSteps(pipeline, names);
  if (!existsSync(folder)) return [];
  const cleaned = await withLock(folder, wait, reporter, async () => {
    sweepDrafts(folder, 'all');
    const chosen = steps.filter((step) => isChosen(pipeline, step, names)).map((step) => basename(step.folder));
    // Stages that the pipeline no longer has go too.
    const present = readdirSync(folder).filter((name) => !name.startsWith('.') && name !== RUNS_FOLDER);
    const results: Cleaned[] = [];
    for (const name of new Set(names.length > 0 ? chosen : [...chosen, ...present]))
      results.push(...(await cleanStep(join(folder, name))));
    if (names.length === 0) {
      removeRunRecords(folder);
      rmSync(join(folder, DIGESTS_FILE), { force: true });
    }
    return results;
  });
  for (const path of [join(folder, LOCK_FOLDER), folder]) removeIfEmpty(path);
  return cleaned;
}
