import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Queue } from 'bullmq';
import { InputError, RunError } from '../../common/errors.js';
import { type Job, jobFile, jobId } from './job.js';
import { loadBullMq, QUEUE_NAME, type RedisAddress } from './redis.js';

export type QueueState = 'busy' | 'idle' | 'unreachable';

/** Starts the reason of a failure that no retry can mend. */
export const REFUSAL = 'A worker refused the job. ';

const ANSWER_MS = 5000;
const JOB_OPTIONS = { attempts: 3, backoff: 500, removeOnComplete: true, removeOnFail: { age: 3600 } };

/** Nothing if Redis fails or is silent, since BullMQ would wait for it for ever. */
function answerOf<T>(request: Promise<T>): Promise<T | undefined> {
  return Promise.race([request.catch(() => undefined), sleep(ANSWER_MS, undefined, { ref: false })]);
}

/** The submitter's side of the queue, for the jobs of one work. */
export class JobQueue {
  private constructor(
    private readonly queue: Queue<Job>,
    private readonly jobs: readonly Job[],
  ) {}

  static async open({ options }: RedisAddress, jobs: readonly Job[]): Promise<JobQueue> {
    const { Queue } = await loadBullMq();
    const queue = new Queue<Job>(QUEUE_NAME, { connection: { ...options, maxRetriesPerRequest: 1 } });
    // `ensure` reports a lost connection.
    queue.on('error', () => {});
    const opened = new JobQueue(queue, jobs);
    // An earlier submission may have left failures, or jobs for another folder.
    await opened.withdraw();
    return opened;
  }

  /** Submits those that have neither a file nor a job. Throws if one has failed for good. */
  async ensure(jobs: readonly Job[]): Promise<QueueState> {
    const found = await answerOf(this.submitMissing(jobs));
    if (!found) return 'unreachable';
    const { failure, isBusy } = found;
    if (failure === undefined) return isBusy ? 'busy' : 'idle';
    throw failure.startsWith(REFUSAL)
      ? new InputError(failure)
      : new RunError(`A job failed at every attempt: ${failure}`);
  }

  async close(): Promise<void> {
    await this.withdraw();
    await answerOf(this.queue.close());
  }

  /** Jobs that are being computed stay. */
  private async withdraw(): Promise<void> {
    await answerOf(Promise.all(this.jobs.map((job) => this.queue.remove(jobId(job)))));
  }

  private async submitMissing(jobs: readonly Job[]): Promise<{ failure?: string; isBusy: boolean }> {
    const { queue } = this;
    const lacking = jobs.filter((job) => !existsSync(jobFile(job)));
    const states = await Promise.all(lacking.map((job) => queue.getJobState(jobId(job))));
    const missing = lacking.filter((job, i) => states[i] === 'unknown' && !existsSync(jobFile(job)));
    await queue.addBulk(
      missing.map((job) => ({ name: job.work.command, data: job, opts: { ...JOB_OPTIONS, jobId: jobId(job) } })),
    );
    const failed = lacking[states.indexOf('failed')];
    // A dead worker's job stays active until another worker finds it. Some hosted services do not list their clients.
    const workers = await queue.getWorkersCount().catch(() => 1);
    return {
      failure: failed && (await queue.getJob(jobId(failed)))?.failedReason,
      isBusy: workers > 0 && (await queue.getActiveCount()) > 0,
    };
  }
}
