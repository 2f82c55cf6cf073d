import { lstatSync, readdirSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../common/errors.js';
import { isArtifact } from './artifact.js';
import { assertLocksHeld } from './claim.js';
import { withDraft } from './draft.js';
import { syncFolder } from './file-writer.js';

const LATEST = 'latest';
/** A second result of one day is 2024-05-01.2. */
const DATED = /^(\d{4}-\d\d-\d\d)(?:\.(\d+))?$/;

export interface DatedFolder {
  readonly name: string;
  readonly date: string;
  readonly serial: number;
}

/** Oldest first. */
export function datedFolders(history: string): DatedFolder[] {
  const folders = readdirSync(history).flatMap((name) => {
    const [, date, serial = '1'] = DATED.exec(name) ?? [];
    return date && isArtifact(join(history, name)) ? [{ name, date, serial: Number(serial) }] : [];
  });
  return folders.sort((a, b) => a.date.localeCompare(b.date) || a.serial - b.serial);
}

export function nextDatedName(history: string, date: string): string {
  const last = datedFolders(history).findLast((folder) => folder.date === date);
  return last ? `${date}.${last.serial + 1}` : date;
}

/** Points `latest` at the newest folder. It is never missing meanwhile. */
export async function pointLatest(history: string): Promise<void> {
  const link = join(history, LATEST);
  if (lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink() === false) {
    throw new InputError(`Will not replace ${link}: it is not a symbolic link. Move it away.`);
  }
  await withDraft(link, async (draft) => {
    symlinkSync((datedFolders(history).at(-1) as DatedFolder).name, draft, 'dir');
    assertLocksHeld();
    renameSync(draft, link);
  });
  syncFolder(history);
}
