import { readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { errorCode } from '../../common/errors.js';

/** Enough to tell later whether a process still runs. Only Linux gives the optional parts. */
export interface ProcessIdentity {
  readonly pid: number;
  readonly host: string;
  readonly boot?: string;
  /** Process numbers mean nothing across containers. */
  readonly namespace?: string;
  /** Tells the process from a later one with its number. */
  readonly startTicks?: string;
}

function ifReadable(read: () => string): string | undefined {
  try {
    return read().trim();
  } catch {
    return undefined;
  }
}

function statusOf(pid: number): { state?: string; startTicks?: string } {
  const line = ifReadable(() => readFileSync(`/proc/${pid}/stat`, 'utf8'));
  const fields = line?.slice(line.lastIndexOf(')') + 2).split(' ');
  return { state: fields?.[0], startTicks: fields?.[19] };
}

export function processExists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

let identity: ProcessIdentity | undefined;

export function thisProcess(): ProcessIdentity {
  identity ??= {
    pid: process.pid,
    host: hostname(),
    boot: ifReadable(() => readFileSync('/proc/sys/kernel/random/boot_id', 'utf8')),
    namespace: ifReadable(() => readlinkSync('/proc/self/ns/pid')),
    startTicks: statusOf(process.pid).startTicks,
  };
  return identity;
}

/** Whether its number means the same here. A host's name alone does not tell: machines and containers can share one. */
export function isVisible({ host, boot, namespace }: ProcessIdentity): boolean {
  const own = thisProcess();
  return host === own.host && boot === own.boot && namespace === own.namespace;
}

/** False also where it cannot be known, as for a process on another host. */
export function isKnownDead(other: ProcessIdentity): boolean {
  if (!isVisible(other)) return false;
  const { state, startTicks = other.startTicks } = statusOf(other.pid);
  return !processExists(other.pid) || state === 'Z' || startTicks !== other.startTicks;
}
