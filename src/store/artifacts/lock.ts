// Each contender writes a claim under a name of its own and then looks for others. Whoever sees none holds the lock.
// No name is ever reused, so removing a dead process's claim cannot remove a live one's.
import { randomBytes } from 'node:crypto';
import { readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { InputError, RunError } from '../../common/errors.js';
import { builtFile } from '../../common/package-files.js';
import { holdPath } from '../../common/process/at-exit.js';
import { threadOptions } from '../../common/process/limits.js';
import type { Reporter } from '../../common/reporter.js';
import { now } from '../../common/units.js';
import { type Claim, claimText, isAbandoned, readClaim, underClaim } from './claim.js';
import { sweepDrafts, withDraft } from './draft.js';
import type { HeartbeatOrder } from './heartbeat.js';
import { isVisible } from './process-identity.js';

export const LOCK_FOLDER = '.lock';
/** Two that start together both step back, so each tries a few times. */
const ATTEMPTS = 12;
const LONGEST_PAUSE_MS = 60;
const WAITING_PAUSE_MS = 500;
const LAPSE_SECONDS = 30;
const BEATS_PER_LAPSE = 15;
/** A longer gap between two looks means that this process stood still, or the file system did. */
const LONGEST_GAP_SECONDS = 1;

interface Rival {
  readonly path: string;
  readonly claim: Claim;
  /** Until it beats or lapses. */
  readonly isInDoubt: boolean;
  readonly seenAt: number;
  /** By this process's own clock, since those of two machines need not agree. */
  readonly silentSeconds: number;
}

function chosenLapse(): number {
  const given = process.env.ODDPATH_LOCK_SECONDS;
  const seconds = Number(given || LAPSE_SECONDS);
  if (seconds >= 1 && seconds <= 86_400) return seconds;
  throw new InputError(`ODDPATH_LOCK_SECONDS is "${given}". Give a number of seconds from 1 to 86400.`);
}

function observe(path: string, claim: Claim, before: Rival | undefined): Rival {
  const hasBeaten = before !== undefined && before.claim.beat !== claim.beat;
  const isInDoubt = claim.lapseSeconds !== undefined && !isVisible(claim) && !hasBeaten;
  const seenAt = now();
  const silentSeconds =
    before && isInDoubt ? before.silentSeconds + Math.min(seenAt - before.seenAt, LONGEST_GAP_SECONDS) : 0;
  return { path, claim, isInDoubt, seenAt, silentSeconds };
}

/** The other claims that stand. Those of the dead and the lapsed are removed, with their drafts. */
function findRivals(guarded: string, own: string, earlier: readonly Rival[]): Rival[] {
  const folder = join(guarded, LOCK_FOLDER);
  return readdirSync(folder).flatMap((name) => {
    const path = join(folder, name);
    if (resolve(path) === own || !name.endsWith('.json')) return [];
    const claim = readClaim(path);
    if (claim && !isAbandoned(claim)) {
      const before = earlier.find((rival) => rival.path === path);
      const rival = observe(path, claim, before);
      if (rival.silentSeconds < (claim.lapseSeconds ?? Infinity)) return [rival];
    }
    rmSync(path, { force: true });
    // Should its holder wake between its last check and a rename, it has nothing left to publish.
    if (claim) sweepDrafts(guarded, claim);
    return [];
  });
}

function describe(guarded: string, { claim }: Rival): string {
  return `${guarded} is locked by process ${claim.pid} on ${claim.host}, since ${claim.since}`;
}

function refusal(guarded: string, rival: Rival): RunError {
  const neverLapses = rival.claim.lapseSeconds === undefined && !isVisible(rival.claim);
  const remedy = neverLapses ? ` That cannot be seen from here; if it has ended, delete ${rival.path}.` : '';
  return new RunError(`${describe(guarded, rival)}. Try again later, or give --wait.${remedy}`);
}

interface Held {
  readonly path: string;
  release(): void;
}

async function acquire(guarded: string, lapseSeconds: number, waitSeconds: number, reporter: Reporter): Promise<Held> {
  const deadline = now() + waitSeconds;
  let rivals: Rival[] = [];
  for (let attempt = 1; ; attempt++) {
    const path = resolve(guarded, LOCK_FOLDER, `${process.pid}-${randomBytes(6).toString('hex')}.json`);
    const release = holdPath(path);
    try {
      await withDraft(path, async (draft) => {
        writeFileSync(draft, claimText(lapseSeconds));
        renameSync(draft, path);
      });
      rivals = findRivals(guarded, path, rivals);
    } catch (error) {
      release();
      throw error;
    }
    if (rivals.length === 0) return { path, release };
    release();
    const rival = rivals.find(({ isInDoubt }) => !isInDoubt) ?? rivals[0];
    if (!rival.isInDoubt && attempt >= ATTEMPTS && now() >= deadline) throw refusal(guarded, rival);
    if (attempt === ATTEMPTS) {
      const lapse = rival.isInDoubt
        ? ` The lock lapses after ${rival.claim.lapseSeconds} s without a sign of life.`
        : '';
      reporter.note(`${describe(guarded, rival)}. Waiting.${lapse}`);
    }
    await sleep(Math.random() * (attempt < ATTEMPTS ? LONGEST_PAUSE_MS : WAITING_PAUSE_MS));
  }
}

/**
 * Runs `work` as the only writer of a folder. A lock ends with its holder. Where that cannot be seen, as on another
 * host, the lock lapses once its heartbeat has stopped.
 */
export async function withLock<T>(
  folder: string,
  waitSeconds: number,
  reporter: Reporter,
  work: () => Promise<T>,
): Promise<T> {
  const lapseSeconds = chosenLapse();
  const { path, release } = await acquire(folder, lapseSeconds, waitSeconds, reporter);
  let heartbeat: Worker | undefined;
  try {
    const order: HeartbeatOrder = { path, everyMs: (1000 * lapseSeconds) / BEATS_PER_LAPSE };
    heartbeat = new Worker(builtFile('store/artifacts/heartbeat.js'), { ...threadOptions(), workerData: order });
    heartbeat.on('error', ({ message }) => reporter.warn(`The lock on ${folder} may lapse: ${message}`)).unref();
    return await underClaim(path, work);
  } finally {
    void heartbeat?.terminate();
    release();
  }
}
