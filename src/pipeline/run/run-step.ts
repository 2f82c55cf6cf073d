import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import { InputError, RunError } from '../../common/errors.js';
import { builtFile } from '../../common/package-files.js';
import { atExit, removeReportedPaths } from '../../common/process/at-exit.js';
import { threadOptions } from '../../common/process/limits.js';
import type { Progress, Reporter } from '../../common/reporter.js';
import type { OptionValues } from '../../stage/options/option-specs.js';
import type { Stamp } from '../decide/stamp.js';
import type { QueueSettings } from '../spread/submit.js';

export interface StepOrder {
  readonly command: string;
  readonly options: OptionValues;
  readonly folder: string;
  readonly stamp: Stamp;
  readonly onQueue?: QueueSettings;
}

export interface StepStart {
  readonly order: StepOrder;
  readonly heldPaths: MessagePort;
}

export type StepMessage =
  | { readonly kind: 'note' | 'warn'; readonly message: string }
  | {
      readonly kind: 'start';
      readonly bar: number;
      readonly label: string;
      readonly total: number;
      readonly unit: string;
    }
  | { readonly kind: 'advance'; readonly bar: number; readonly amount: number }
  | { readonly kind: 'finish'; readonly bar: number }
  | { readonly kind: 'failed'; readonly message: string; readonly badInput: boolean }
  | { readonly kind: 'done' };

/** Builds a step's artifact on a thread of its own. */
export function runStep(order: StepOrder, reporter: Reporter): Promise<void> {
  const script = builtFile('pipeline/run/step-worker.js');
  const { port1: reports, port2: heldPaths } = new MessageChannel();
  const start: StepStart = { order, heldPaths };
  const worker = new Worker(script, { workerData: start, transferList: [heldPaths], ...threadOptions() });
  const release = atExit(() => {
    void worker.terminate();
    removeReportedPaths(reports);
  });
  const bars = new Map<number, Progress>();
  return new Promise((resolve, reject) => {
    let settle = (): void => reject(new RunError('The stage ended without a result.'));
    worker.on('message', (message: StepMessage) => {
      if (message.kind === 'note' || message.kind === 'warn') reporter[message.kind](message.message);
      if (message.kind === 'start')
        bars.set(message.bar, reporter.progress(message.label, message.total, message.unit));
      if (message.kind === 'advance') bars.get(message.bar)?.advance(message.amount);
      if (message.kind === 'finish') bars.get(message.bar)?.finish();
      if (message.kind === 'done') settle = resolve;
      if (message.kind === 'failed')
        settle = () => reject(new (message.badInput ? InputError : RunError)(message.message));
    });
    worker.on('error', (error) => {
      settle = () => reject(new RunError(`The stage's thread stopped: ${error.message}`));
    });
    worker.on('exit', () => {
      // A thread that ran out of memory has left its drafts, and perhaps a lock.
      removeReportedPaths(reports);
      release();
      for (const bar of bars.values()) bar.finish();
      settle();
    });
  });
}
