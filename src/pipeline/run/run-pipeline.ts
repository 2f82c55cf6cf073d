import { existsSync, rmSync } from 'node:fs';
import pLimit from 'p-limit';
import { errorMessage, explainSystemError, InputError } from '../../common/errors.js';
import { VERSION } from '../../common/package-files.js';
import { atExit } from '../../common/process/at-exit.js';
import type { Reporter } from '../../common/reporter.js';
import { now } from '../../common/units.js';
import { readArtifact } from '../../store/artifacts/artifact.js';
import { assertLocksHeld } from '../../store/artifacts/claim.js';
import { sweepDrafts } from '../../store/artifacts/draft.js';
import { withLock } from '../../store/artifacts/lock.js';
import { finishReplacing } from '../../store/artifacts/publish.js';
import type { StepOutcome } from '../../store/results/run-timing.js';
import { Digests } from '../decide/digests.js';
import { inputPaths, stampOf } from '../decide/stamp.js';
import { statusOf } from '../decide/status.js';
import { chooseSteps, isChosen, type Pipeline, type Step } from '../pipeline.js';
import type { QueueSettings } from '../spread/submit.js';
import { journalPath } from './journal.js';
import { type RunEvent, RunRecord } from './run-record.js';
import { runStep } from './run-step.js';

export interface RunRequest {
  /** With none, all. */
  readonly stages: readonly string[];
  readonly force: boolean;
  readonly keepGoing: boolean;
  readonly jobs?: number;
  readonly wait: number;
  readonly onQueue?: QueueSettings;
}

export interface StepResult {
  readonly step: Step;
  readonly outcome: StepOutcome;
  readonly error?: unknown;
}

export interface RunListener {
  readonly reporter: Reporter;
  tell(event: RunEvent): void;
}

function assertInputsExist(steps: readonly Step[], pipeline: Pipeline): void {
  for (const step of steps) {
    for (const { option, path } of inputPaths(step)) {
      const isOutput = pipeline.steps.some(({ folder }) => path?.startsWith(folder));
      if (path === undefined || isOutput || existsSync(path)) continue;
      throw new InputError(
        `${pipeline.file}, stage ${step.name}: "${option}" names ${path}, which does not exist. Put it there, or name another with --set.`,
      );
    }
  }
}

class Run {
  private readonly record: RunRecord;
  private readonly digests: Digests;
  private hasFailed = false;
  private recordFailure: unknown;

  constructor(
    private readonly pipeline: Pipeline,
    private readonly request: RunRequest,
    private readonly listener: RunListener,
  ) {
    this.record = new RunRecord(pipeline.folder);
    this.digests = new Digests(pipeline.folder, listener.reporter);
  }

  async perform(steps: readonly Step[]): Promise<StepResult[]> {
    const { name, jobs } = this.pipeline;
    const release = atExit(() => this.end('interrupted'));
    this.tell({
      event: 'run-started',
      pipeline: name,
      version: VERSION,
      pid: process.pid,
      stages: steps.map((step) => step.name),
    });
    let outcome: 'done' | 'failed' = 'failed';
    let results: StepResult[];
    try {
      if (!this.request.keepGoing) assertInputsExist(steps, this.pipeline);
      results = await this.schedule(steps, this.request.jobs ?? jobs);
      if (!this.hasFailed) outcome = 'done';
      await this.digests.save().catch((error) => this.remember(error));
    } finally {
      this.end(outcome);
      release();
    }
    if (this.recordFailure && !this.hasFailed) throw this.recordFailure;
    return results;
  }

  private schedule(steps: readonly Step[], jobs: number): Promise<StepResult[]> {
    const limit = pLimit(jobs);
    const results = new Map<string, Promise<StepResult>>();
    for (const step of steps) {
      const needs = Promise.all(step.needs.map((need) => results.get(need) as Promise<StepResult>));
      results.set(
        step.name,
        needs.then((ended) => limit(() => this.attempt(step, ended))),
      );
    }
    return Promise.all(results.values());
  }

  private async attempt(step: Step, needs: readonly StepResult[]): Promise<StepResult> {
    const started = now();
    const end = (outcome: StepOutcome, message?: string, error?: unknown): StepResult => {
      this.tell({ event: 'stage-ended', stage: step.name, outcome, seconds: now() - started, message });
      return { step, outcome, error };
    };
    const lacking = needs.find(({ outcome }) => outcome === 'failed' || outcome === 'blocked');
    if (lacking) return end('blocked', `it needs ${lacking.step.name}`);
    if (this.hasFailed && !this.request.keepGoing) return end('blocked', 'another stage failed');
    try {
      return end(await this.refresh(step));
    } catch (failure) {
      this.hasFailed = true;
      const error = explainSystemError(failure);
      return end('failed', errorMessage(error), error);
    }
  }

  private async refresh(step: Step): Promise<StepOutcome> {
    const { name, stage, options, folder } = step;
    finishReplacing(folder);
    const stamp = await stampOf(step, this.digests);
    const isForced = this.request.force && isChosen(this.pipeline, step, this.request.stages);
    const { state, reason } = isForced
      ? { state: 'stale', reason: 'it is forced' }
      : statusOf(step, stamp, this.digests);
    if (state === 'fresh' || isForced) rmSync(journalPath(folder), { force: true });
    if (state === 'fresh') return 'fresh';
    this.tell({ event: 'stage-started', stage: name, reason });
    await runStep(
      { command: stage.name, options, folder, stamp, onQueue: this.request.onQueue },
      this.reporterFor(name),
    ).finally(assertLocksHeld);
    readArtifact(folder, undefined, (artifact) => this.digests.trust(artifact));
    rmSync(journalPath(folder), { force: true });
    return 'built';
  }

  private reporterFor(stage: string): Reporter {
    return {
      note: (message) => this.tell({ event: 'note', stage, message }),
      warn: (message) => this.tell({ event: 'warning', stage, message }),
      progress: (label, total, unit) => this.listener.reporter.progress(`[${stage}] ${label}`, total, unit),
    };
  }

  private tell(event: RunEvent): void {
    this.listener.tell(event);
    this.keepingRecord(() => this.record.append(event));
  }

  private end(outcome: 'done' | 'failed' | 'interrupted'): void {
    this.tell({ event: 'run-ended', outcome, peakMemoryBytes: 1024 * process.resourceUsage().maxRSS });
    this.keepingRecord(() => this.record.close());
  }

  /** A full disk is reported at the end, so that it does not hide a stage's own failure. */
  private keepingRecord(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.remember(error);
    }
  }

  private remember(error: unknown): void {
    this.recordFailure ??= error;
  }
}

/** Builds the steps that are not fresh, independent ones side by side. A step's failure is in its result. */
export function runPipeline(pipeline: Pipeline, request: RunRequest, listener: RunListener): Promise<StepResult[]> {
  const steps = chooseSteps(pipeline, request.stages);
  return withLock(pipeline.folder, request.wait, listener.reporter, () => {
    sweepDrafts(pipeline.folder, 'all');
    return new Run(pipeline, request, listener).perform(steps);
  });
}
