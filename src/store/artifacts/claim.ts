// The file by which a process asks for a lock, and then holds it.
import { readFileSync } from 'node:fs';
import { uptime } from 'node:os';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { errorCode, RunError } from '../../common/errors.js';
import { isKnownDead, type ProcessIdentity, thisProcess } from './process-identity.js';

export interface Claim extends ProcessIdentity {
  readonly since: string;
  /** A counter that the holder keeps raising. The claims of release 0.1.0 have neither this nor a lapse. */
  readonly beat?: string;
  /** How long the counter may stand still before the holder counts as gone. */
  readonly lapseSeconds?: number;
}

const BEAT_DIGITS = 10;
const HELD = 'oddpath.claims';

/** The start of a claim's text. It has one length, so that it can be overwritten in place, even on a full disk. */
export function beatText(beat: number): string {
  return `{"beat":"${String(beat).padStart(BEAT_DIGITS, '0')}",`;
}

export function claimText(lapseSeconds: number): string {
  const claim: Claim = { ...thisProcess(), since: new Date().toISOString(), lapseSeconds };
  return `${beatText(0)}${JSON.stringify(claim).slice(1)}`;
}

export function readClaim(path: string): Claim | undefined {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch (error) {
    // A claim appears whole, so one that is not JSON was left by a machine that went down.
    if (error instanceof SyntaxError || ['ENOENT', 'ESTALE'].includes(errorCode(error) ?? '')) return undefined;
    throw error;
  }
}

/** Whether it is plain, without waiting, that nobody stands behind a claim. */
export function isAbandoned(claim: Claim): boolean {
  if (isKnownDead(claim)) return true;
  // A claim that cannot lapse must still not outlast a restart of its machine.
  const { host, boot } = thisProcess();
  const precedesBoot = Date.parse(claim.since) < Date.now() - 1000 * uptime();
  return claim.lapseSeconds === undefined && claim.host === host && claim.boot !== boot && precedesBoot;
}

/** The claims under which this thread works. Threads that it starts inherit them. */
function heldClaims(): string[] {
  return (getEnvironmentData(HELD) as string[] | undefined) ?? [];
}

export async function underClaim<T>(path: string, work: () => Promise<T>): Promise<T> {
  setEnvironmentData(HELD, [...heldClaims(), path]);
  try {
    return await work();
  } catch (error) {
    // A draft that the next holder has swept away shows as a missing file.
    assertLocksHeld();
    throw error;
  } finally {
    setEnvironmentData(
      HELD,
      heldClaims().filter((held) => held !== path),
    );
  }
}

/** Comes before each change that others can see, since a process that was suspended may have lost its lock. */
export function assertLocksHeld(): void {
  const lost = heldClaims().find((path) => !readClaim(path));
  if (lost === undefined) return;
  throw new RunError(
    `The lock ${lost} is gone: it was deleted, or it lapsed while this process stood still. Nothing more is published. Run again.`,
  );
}
