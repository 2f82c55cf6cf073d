// Each contender writes a claim under a name of its own and then looks for others. Whoever sees none holds the lock.
// No name is ever reused, so removing a dead process's claim cannot remove a live one's.
import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode, RunError } from '../../common/errors.js';
import type { Reporter } from '../../common/reporter.js';
import { isKnownDead, isOnThisHost, type ProcessIdentity, thisProcess } from './process-identity.js';

export const LOCK_FOLDER = '.lock';
/** Two that start together both step back, so each tries a few times. */
const ATTEMPTS = 12;
const LONGEST_PAUSE_MS = 60;
const WAITING_PAUSE_MS = 500;

interface Claim extends ProcessIdentity {
  readonly since: string;
}

function readClaim(path: string): Claim | undefined {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch (error) {
    // A claim appears whole, so one that is not JSON was left by a machine that went down.
    if (error instanceof SyntaxError || errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** Another live claim, if there is one. Dead ones are removed. */
function findRival(folder: string, own: string): { path: string; claim: Claim } | undefined {
  for (const path of readdirSync(folder).map((name) => join(folder, name))) {
    if (path === own || !path.endsWith('.json')) continue;
    const claim = readClaim(path);
    if (claim && !isKnownDead(claim)) return { path, claim };
    rmSync(path, { force: true });
  }
  return undefined;
}

function claim(folder: string): string {
  mkdirSync(folder, { recursive: true });
  const path = join(folder, `${process.pid}-${randomBytes(6).toString('hex')}.json`);
  try {
    writeFileSync(
      `${path}.draft`,
      JSON.stringify({ ...thisProcess(), since: new Date().toISOString() } satisfies Claim),
    );
    renameSync(`${path}.draft`, path);
  } finally {
    rmSync(`${path}.draft`, { force: true });
  }
  return path;
}

async function acquire(guarded: string, waitSeconds: number, reporter: Reporter): Promise<string> {
  const folder = join(guarded, LOCK_FOLDER);
  const deadline = Date.now() + 1000 * waitSeconds;
  for (let attempt = 1; ; attempt++) {
    const own = claim(folder);
    const rival = findRival(folder, own);
    if (!rival) return own;
    rmSync(own);
    const holder = `${guarded} is locked by process ${rival.claim.pid} on ${rival.claim.host}, since ${rival.claim.since}`;
    if (attempt >= ATTEMPTS && Date.now() >= deadline) {
      const elsewhere = isOnThisHost(rival.claim)
        ? ''
        : ` That cannot be seen from here; if it has ended, delete ${rival.path}.`;
      throw new RunError(`${holder}. Try again later, or give --wait.${elsewhere}`);
    }
    if (attempt === ATTEMPTS) reporter.note(`${holder}. Waiting.`);
    await sleep(Math.random() * (attempt < ATTEMPTS ? LONGEST_PAUSE_MS : WAITING_PAUSE_MS));
  }
}

/** Runs `work` as the only writer of a folder. A lock never expires: it ends with its holder. */
export async function withLock<T>(
  folder: string,
  waitSeconds: number,
  reporter: Reporter,
  work: () => Promise<T>,
): Promise<T> {
  const own = await acquire(folder, waitSeconds, reporter);
  try {
    return await work();
  } finally {
    rmSync(own, { force: true });
  }
}
