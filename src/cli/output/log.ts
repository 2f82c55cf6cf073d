import type { Reporter } from '../../common/reporter.js';

/** The command's reporter, which also tells of failures. */
export interface Log extends Reporter {
  error(message: string): void;
  /** Something that a program may want to follow, with its wording for a person. */
  event(event: { readonly event: string }, message: string | undefined): void;
}

const QUIET_SECONDS = 10;

/** Returns a function that counts work done, and calls `tell` with the share every few seconds. */
export function occasionally(total: number, tell: (done: number, share: number) => void): (amount: number) => void {
  let done = 0;
  let last = Date.now();
  return (amount) => {
    done += amount;
    if (Date.now() - last < 1000 * QUIET_SECONDS) return;
    last = Date.now();
    tell(done, Math.min(1, done / total));
  };
}
