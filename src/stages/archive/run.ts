import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import type { Reporter } from '../../common/reporter.js';
import { today } from '../../common/units.js';
import { type Compared, diffResults, noteChanges } from '../../evaluate/diff.js';
import { rowWriter } from '../../stage/row-writer.js';
import type { StageContext, StageResult } from '../../stage/stage.js';
import { type DatedFolder, datedFolders, nextDatedName, pointLatest } from '../../store/artifacts/dated-folders.js';
import { writeFile } from '../../store/artifacts/file-writer.js';
import { publishFiles } from '../../store/artifacts/files-artifact.js';
import { withLock } from '../../store/artifacts/lock.js';
import { fingerprintOf } from '../../store/artifacts/manifest.js';
import { removeArtifact } from '../../store/artifacts/publish.js';
import { verifyArtifact } from '../../store/artifacts/verify.js';
import { readResult, resultFileOf } from '../../store/results/read-result.js';
import { publishResult } from '../../store/results/result-file.js';
import type { ArchiveOptions } from './stage.js';

const LOCK_WAIT_SECONDS = 60;

/** The newest of the folders that is whole, with its result. One bad night must not stop all later ones. */
async function newestSound(
  history: string,
  folders: readonly DatedFolder[],
  reporter: Reporter,
): Promise<(Compared & DatedFolder) | undefined> {
  for (const folder of folders.toReversed()) {
    const { state, reason } = verifyArtifact(join(history, folder.name));
    if (state === 'ok') return { ...folder, ...(await readResult(join(history, folder.name))) };
    reporter.warn(reason);
  }
  return undefined;
}

async function prune(history: string, keep: number, reporter: Reporter): Promise<void> {
  for (const { name } of datedFolders(history).slice(0, -keep)) {
    const reason = await removeArtifact(join(history, name));
    if (reason) reporter.warn(`Kept ${join(history, name)}: ${reason}.`);
  }
}

export async function run(options: ArchiveOptions, context: StageContext): Promise<StageResult> {
  const { into, date = today() } = options;
  const { reporter, provenance } = context;
  const write = rowWriter('archive', options, context);
  const file = resultFileOf(options.result);
  const later = { name: options.result, ...(await readResult(file)) };
  return withLock(into, LOCK_WAIT_SECONDS, reporter, async () => {
    const folders = datedFolders(into).filter((folder) => folder.date <= date);
    const last = await newestSound(into, folders, reporter);
    // A run that was killed after it had filed this result must end as it would have.
    const isFiled = last?.date === date && fingerprintOf(last.table) === fingerprintOf(later.table);
    const name = isFiled ? last.name : nextDatedName(into, date);
    if (!isFiled) {
      const output = `result${extname(file)}`;
      await publishFiles(join(into, name), { parameters: provenance.parameters }, async (draft) => {
        await writeFile(join(draft, output), (put) => put(readFileSync(file)));
        const origin = { command: 'archive', parameters: { since: last?.name }, sources: {} };
        await publishResult(join(draft, 'changes.parquet'), diffResults(last, later, options.minMove), origin);
        return { contents: { command: 'archive', output } };
      });
    }
    const { table, origin } = await readResult(join(into, name, 'changes.parquet'));
    await pointLatest(into);
    await prune(into, options.keep, reporter);
    await write(table, { sources: {} });
    reporter.note(`Filed the result in ${join(into, name)}.`);
    const since = origin?.parameters.since;
    const added = since === undefined ? 0 : noteChanges(table, String(since), reporter);
    return { table, alert: options.failOnNew && added > 0 };
  });
}
