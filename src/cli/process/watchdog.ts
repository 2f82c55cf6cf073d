// The thread that waits for Ctrl-C. Node tells the main thread of a signal only between two pieces of work, which can be
// minutes apart. The inspector's way in needs no port, and reaches it inside a loop of JavaScript or WebAssembly.
import { createRequire } from 'node:module';
import { type MessagePort, workerData } from 'node:worker_threads';
import { removeReportedPaths } from '../../common/process/at-exit.js';
import { untilCtrlC } from '../../common/process/cancel.js';

export interface WatchdogOrder {
  /** What the main thread evaluates at Ctrl-C. */
  readonly expression: string;
  /** Set here, once Ctrl-C is caught. */
  readonly listening: Int32Array;
  /** Set by the main thread, once it answers for Ctrl-C itself. */
  readonly answered: Int32Array;
  readonly heldPaths: MessagePort;
}

const PATIENCE_MS = 700;

const { expression, listening, answered, heldPaths } = workerData as WatchdogOrder;

function awaitCtrlC(): void {
  untilCtrlC(() => {
    Atomics.store(listening, 0, 1);
    Atomics.notify(listening, 0);
    Atomics.wait(listening, 0, 1);
  });
}

/** Returns whether the main thread answered. */
function tellMainThread(): boolean {
  // Loading it takes time that most commands need not spend.
  const { Session } = createRequire(import.meta.url)('node:inspector') as typeof import('node:inspector');
  const session = new Session();
  session.connectToMainThread();
  session.post('Runtime.evaluate', { expression });
  session.disconnect();
  return Atomics.wait(answered, 0, 0, PATIENCE_MS) !== 'timed-out';
}

function serve(): void {
  do awaitCtrlC();
  while (tellMainThread());
}

// The outer guard catches a second Ctrl-C, as npm passes one on, while the first is being told.
while (!untilCtrlC(serve) && tellMainThread());
// The main thread is inside one long call of the system or the runtime. Unguarded, the signal ends the process.
removeReportedPaths(heldPaths);
process.kill(process.pid, 'SIGINT');
