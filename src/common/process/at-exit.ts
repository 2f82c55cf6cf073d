// What must be put in order if the process ends in the middle of its work.
import { rmSync } from 'node:fs';
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';

type Duty = () => void;
type Report = readonly [path: string, isHeld: boolean];

const duties = new Set<Duty>();
let watcher: ((hasDuties: boolean) => void) | undefined;
let heir: MessagePort | undefined;

function attempt(duty: Duty): void {
  try {
    duty();
  } catch {
    // The others must still be done, and the next run sweeps what this one leaves.
  }
}

function performAll(): void {
  for (const duty of [...duties].reverse()) attempt(duty);
}

/** Performs `duty` if the process exits before the returned function is called. The latest duty goes first. */
export function atExit(duty: Duty): () => void {
  if (duties.size === 0) {
    watcher?.(true);
    process.on('exit', performAll);
  }
  duties.add(duty);
  return () => {
    if (!duties.delete(duty) || duties.size > 0) return;
    process.off('exit', performAll);
    watcher?.(false);
  };
}

/** Tells when the first duty comes, and when the last goes. */
export function watchDuties(tell: (hasDuties: boolean) => void): void {
  watcher = tell;
}

function remove(path: string): void {
  rmSync(path, { recursive: true, force: true, maxRetries: 3, retryDelay: 10 });
}

/** Takes charge of a path that is about to be made. The returned function removes it, or else the exit does. */
export function holdPath(path: string): () => void {
  const release = atExit(() => remove(path));
  heir?.postMessage([path, true] satisfies Report);
  return () => {
    try {
      remove(path);
    } finally {
      heir?.postMessage([path, false] satisfies Report);
      release();
    }
  };
}

/** A thread that is stopped from outside runs nothing more, so it tells another one of the paths that it holds. */
export function reportPathsTo(port: MessagePort): void {
  heir = port;
}

/** Removes what the thread at the other end of `port` still holds. */
export function removeReportedPaths(port: MessagePort): void {
  const held = new Set<string>();
  for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) {
    const [path, isHeld] = next.message as Report;
    if (isHeld) held.add(path);
    else held.delete(path);
  }
  for (const path of [...held].reverse()) attempt(() => remove(path));
}
