// Lets Ctrl-C end one piece of work, even inside a loop, while the process goes on.
import { createContext, runInContext } from 'node:vm';
import { errorCode } from '../errors.js';

export class Cancelled extends Error {}

let context: object | undefined;
let running: AbortController | undefined;

/** Returns nothing if Ctrl-C came first. Then `work` is cut off where it stands, and none of its `finally` blocks run. */
export function untilCtrlC<T>(work: () => T): { value: T } | undefined {
  context ??= createContext();
  try {
    return { value: runInContext('work()', Object.assign(context, { work }), { breakOnSigint: true }) };
  } catch (error) {
    if (errorCode(error) === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') return undefined;
    throw error;
  }
}

/** Marks a stretch that may compute for long. Outside `withCancelling` it is a plain call. */
export function cancellable<T>(work: () => T): T {
  if (!running) return work();
  const ended = running.signal.aborted ? undefined : untilCtrlC(work);
  if (ended) return ended.value;
  running.abort();
  throw new Cancelled();
}

/** Runs `work`. Ctrl-C in a marked stretch aborts `controller`, and from then on every such stretch throws `Cancelled`. */
export async function withCancelling<T>(controller: AbortController, work: () => Promise<T>): Promise<T> {
  const outer = running;
  running = controller;
  try {
    return await work();
  } finally {
    running = outer;
  }
}
