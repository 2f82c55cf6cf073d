import { withCancelling } from '../../common/process/cancel.js';
import { now } from '../../common/units.js';
import { stop, takeCtrlC } from '../process/signals.js';

/** A statement that still runs so long after Ctrl-C is beyond reach, and another Ctrl-C leaves the shell. */
const PATIENCE_SECONDS = 2;

/** Makes Ctrl-C end the running statement, and not the shell. */
export class Canceller {
  private running: AbortController | undefined;
  private askedAt = Infinity;

  constructor() {
    takeCtrlC(() => this.cancel());
  }

  /** Returns whether a statement runs. */
  cancel(): boolean {
    if (!this.running) return false;
    if (!this.running.signal.aborted) this.askedAt = now();
    else if (now() - this.askedAt > PATIENCE_SECONDS) stop('SIGINT');
    this.running.abort();
    return true;
  }

  /** Throws `Cancelled` at Ctrl-C. */
  async run(statement: () => Promise<void>): Promise<void> {
    const { stdin } = process;
    const wasRaw = stdin.isRaw;
    this.running = new AbortController();
    this.askedAt = Infinity;
    // In raw mode Ctrl-C is a key, which nobody reads while this thread computes.
    if (wasRaw) stdin.setRawMode(false);
    try {
      await withCancelling(this.running, statement);
    } finally {
      this.running = undefined;
      if (wasRaw) stdin.setRawMode(true);
    }
  }
}
