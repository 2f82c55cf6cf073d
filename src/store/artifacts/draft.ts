import { createHash, randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { errorCode } from '../../common/errors.js';

const HOST = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);
const DRAFT_NAME = /^\..*\.oddpath-draft-([0-9a-f]{8})-(\d+)-[0-9a-f]{8}$/;

const openDrafts = new Set<string>();

function discardAll(): void {
  for (const path of openDrafts) rmSync(path, { recursive: true, force: true });
}

export function processExists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** Removes the drafts in a folder whose writers, on this host, are dead; or all, for one who holds its lock. */
export function sweepDrafts(folder: string, which: 'dead' | 'all' = 'dead'): void {
  for (const name of readdirSync(folder)) {
    const [, host, pid] = DRAFT_NAME.exec(name) ?? [];
    const isLeftOver = which === 'all' ? host !== undefined : host === HOST && !processExists(Number(pid));
    if (isLeftOver) rmSync(join(folder, name), { recursive: true, force: true });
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
  const owner = `${HOST}-${process.pid}-${randomBytes(4).toString('hex')}`;
  const draft = join(folder, `.${basename(place).slice(0, 40)}.oddpath-draft-${owner}`);
  if (openDrafts.size === 0) process.on('exit', discardAll);
  openDrafts.add(draft);
  return {
    path: draft,
    discard() {
      rmSync(draft, { recursive: true, force: true });
      openDrafts.delete(draft);
      if (openDrafts.size === 0) process.off('exit', discardAll);
    },
  };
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
