import { createHash, randomBytes } from 'node:crypto';
import { lstatSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { holdPath } from '../../common/process/at-exit.js';
import { type ProcessIdentity, processExists, thisProcess } from './process-identity.js';

const DRAFT_NAME = /^\..*\.oddpath-draft-([0-9a-f]{8})-(\d+)-[0-9a-f]{8}$/;
/** Far more than any pause in writing, and than any difference between two clocks. */
const ABANDONED_AFTER_MS = 7 * 24 * 3600 * 1000;

const shortHash = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 8);

/** Names the surroundings in which a process's number has its meaning. */
function scopeOf({ host, boot, namespace }: ProcessIdentity): string {
  return shortHash([host, boot, namespace].join(' '));
}

function draftBeside(place: string): string {
  const owner = `${scopeOf(thisProcess())}-${process.pid}-${randomBytes(4).toString('hex')}`;
  return join(dirname(place), `.${basename(place).slice(0, 40)}.oddpath-draft-${owner}`);
}

function isUntouchedSince(path: string, time: number): boolean {
  const found = lstatSync(path);
  if (found.mtimeMs > time) return false;
  return !found.isDirectory() || readdirSync(path).every((name) => isUntouchedSince(join(path, name), time));
}

function isLeftOver(path: string, scope: string, pid: number): boolean {
  const own = thisProcess();
  // Release 0.1.0 named the host alone.
  const isVisible = scope === scopeOf(own) || scope === shortHash(own.host);
  return (isVisible && !processExists(pid)) || isUntouchedSince(path, Date.now() - ABANDONED_AFTER_MS);
}

/** Moves it away first, so that a writer who still lives cannot publish half of it. */
function sweepAway(path: string): void {
  let doomed = draftBeside(join(dirname(path), 'swept'));
  try {
    renameSync(path, doomed);
  } catch {
    // A full disk may refuse even that.
    doomed = path;
  }
  rmSync(doomed, { recursive: true, force: true });
}

/** Removes the drafts in a folder whose writers are dead; or those of one writer; or all, for one who holds its lock. */
export function sweepDrafts(folder: string, which: 'dead' | 'all' | ProcessIdentity = 'dead'): void {
  for (const name of readdirSync(folder)) {
    const [, scope, pid] = DRAFT_NAME.exec(name) ?? [];
    if (scope === undefined) continue;
    const path = join(folder, name);
    try {
      const isChosen =
        typeof which === 'object'
          ? scope === scopeOf(which) && Number(pid) === which.pid
          : which === 'all' || isLeftOver(path, scope, Number(pid));
      if (isChosen) sweepAway(path);
    } catch {
      // It has gone meanwhile, or is another user's. Neither hinders this writer.
    }
  }
}

export interface Draft {
  readonly path: string;
  discard(): void;
}

/** A hidden path beside `place`. Whatever is there when it is discarded, or when the process exits, is removed. */
export function openDraft(place: string): Draft {
  const folder = dirname(place);
  mkdirSync(folder, { recursive: true });
  sweepDrafts(folder);
  const path = draftBeside(place);
  return { path, discard: holdPath(path) };
}

/** Lends `work` a draft. */
export async function withDraft<T>(place: string, work: (draft: string) => Promise<T>): Promise<T> {
  const { path, discard } = openDraft(place);
  try {
    return await work(path);
  } finally {
    discard();
  }
}
