import { appendFileSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tableOf } from '../../common/table.js';
import { toJsonText } from '../../store/artifacts/file-writer.js';
import { removeIfEmpty } from '../../store/artifacts/publish.js';
import { encodeParquet } from '../../store/parquet/parquet-writer.js';
import {
  RUNS_FOLDER,
  type RunOutcome,
  type RunTiming,
  runFolders,
  type StageTiming,
  type StepOutcome,
  TIMING_FILE,
} from '../../store/results/run-timing.js';

const EVENTS_FILE = 'events.jsonl';

const TIMING_TABLE = 'timing.parquet';
const DRAFT_FILE = '.draft';

export type RunEvent =
  | {
      readonly event: 'run-started';
      readonly pipeline: string;
      readonly version: string;
      readonly pid: number;
      readonly stages: readonly string[];
    }
  | { readonly event: 'stage-started'; readonly stage: string; readonly reason: string }
  | {
      readonly event: 'stage-ended';
      readonly stage: string;
      readonly outcome: StepOutcome;
      readonly seconds: number;
      readonly message?: string;
    }
  | { readonly event: 'note' | 'warning'; readonly stage: string; readonly message: string }
  | { readonly event: 'run-ended'; readonly outcome: RunOutcome; readonly peakMemoryBytes: number };

type LoggedEvent = RunEvent & { readonly time: string };

function readEvents(folder: string): LoggedEvent[] {
  const path = join(folder, EVENTS_FILE);
  return (existsSync(path) ? readFileSync(path, 'utf8') : '').split('\n').flatMap((line) => {
    try {
      return [JSON.parse(line)];
    } catch {
      // The last line of a run that was killed, or that filled the disk.
      return [];
    }
  });
}

function timingOf([first, ...events]: readonly LoggedEvent[]): RunTiming | undefined {
  if (first?.event !== 'run-started') return undefined;
  const stages = new Map<string, StageTiming>(
    first.stages.map((stage) => [stage, { stage, outcome: 'not run', started: null, seconds: null, reason: '' }]),
  );
  for (const event of events) {
    const before = 'stage' in event ? stages.get(event.stage) : undefined;
    if (before && event.event === 'stage-started') {
      stages.set(event.stage, { ...before, outcome: 'interrupted', started: event.time, reason: event.reason });
    }
    if (before && event.event === 'stage-ended') {
      stages.set(event.stage, {
        ...before,
        outcome: event.outcome,
        seconds: event.seconds,
        reason: event.message ?? before.reason,
      });
    }
  }
  const end = events.find((event) => event.event === 'run-ended');
  return {
    pipeline: first.pipeline,
    outcome: end?.outcome ?? 'interrupted',
    started: first.time,
    seconds: (Date.parse((events.at(-1) ?? first).time) - Date.parse(first.time)) / 1000,
    peakMemoryBytes: end?.peakMemoryBytes ?? null,
    stages: [...stages.values()],
  };
}

/** Writes a run's timing report from its events. It does not wait, so that it also serves as the process exits. */
function writeTiming(folder: string): void {
  const timing = timingOf(readEvents(folder));
  if (!timing) return;
  const { stages, ...run } = timing;
  const table = tableOf({ stage: 'text', outcome: 'text', started: 'text', seconds: 'number', reason: 'text' }, stages);
  const put = (name: string, data: Uint8Array | string): void => {
    writeFileSync(join(folder, DRAFT_FILE), data);
    renameSync(join(folder, DRAFT_FILE), join(folder, name));
  };
  put(TIMING_TABLE, encodeParquet(table, run));
  put(TIMING_FILE, toJsonText(timing));
}

export function removeRunRecords(pipelineFolder: string): void {
  for (const folder of runFolders(pipelineFolder)) {
    for (const name of [EVENTS_FILE, TIMING_FILE, TIMING_TABLE, DRAFT_FILE])
      rmSync(join(folder, name), { force: true });
    removeIfEmpty(folder);
  }
  removeIfEmpty(join(pipelineFolder, RUNS_FOLDER));
}

/** The record of one run: a log that only grows, and at its end a timing report. Made under the pipeline's lock. */
export class RunRecord {
  readonly folder: string;

  constructor(pipelineFolder: string) {
    // A run that was killed outright could not write its own report.
    for (const folder of runFolders(pipelineFolder)) if (!existsSync(join(folder, TIMING_FILE))) writeTiming(folder);
    this.folder = join(pipelineFolder, RUNS_FOLDER, new Date().toISOString().replaceAll(':', '-'));
    mkdirSync(this.folder, { recursive: true });
  }

  append(event: RunEvent): void {
    appendFileSync(join(this.folder, EVENTS_FILE), `${JSON.stringify({ time: new Date().toISOString(), ...event })}\n`);
  }

  close(): void {
    writeTiming(this.folder);
  }
}
