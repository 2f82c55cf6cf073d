import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Queue } from 'bullmq';
import { InputError, RunError } from '../../common/errors.js';
import { type Job, jobFile, jobId } from './job.js';
import { connect, loadBullMq, QUEUE_NAME, QUEUE_OPTIONS, type RedisClient, type RedisServer } from './redis.js';
import { type RedisRefusal, refusalIn } from './redis-refusal.js';

export type QueueState = 'busy' | 'idle' | 'unreachable' | RedisRefusal;

/** Starts the reason of a failure that no retry can mend. */
export const REFUSAL = 'A worker refused the job. ';

const ANSWER_MS = 5000;
const JOB_OPTIONS = { attempts: 3, backoff: 500, removeOnComplete: true, removeOnFail: { age: 3600 } };

/** The submitter's side of the queue, for the jobs of one work. */
export class JobQueue {
  /** The latest that `ensure` has not yet seen. */
  private refusal: RedisRefusal | undefined;

  private constructor(
    private readonly queue: Queue<Job>,
    private readonly client: RedisClient,
    private readonly shown: string,
    private readonly jobs: readonly Job[],
  ) {}

  static async open(server: RedisServer, jobs: readonly Job[]): Promise<JobQueue> {
    const { Queue } = await loadBullMq();
    const client = await connect(server, 1);
    const queue = new Queue<Job>(QUEUE_NAME, { ...QUEUE_OPTIONS, connection: client });
    const opened = new JobQueue(queue, client, server.shown, jobs);
    // `ensure` reports these.
    queue.on('error', (error) => opened.remember(error));
    client.on('error', () => {});
    // An earlier submission may have left failures, or jobs for another folder.
    await opened.withdraw();
    return opened;
  }

  /** Submits those that have neither a file nor a job. Throws if one has failed for good. */
  async ensure(jobs: readonly Job[]): Promise<QueueState> {
    const found = await this.answerOf(this.submitMissing(jobs));
    const { refusal } = this;
    this.refusal = undefined;
    if (!found && refusal?.isLasting) throw new InputError(`${refusal.trouble}. ${refusal.remedy}.`);
    if (!found) return refusal ?? 'unreachable';
    const { failure, isBusy } = found;
    if (failure === undefined) return isBusy ? 'busy' : 'idle';
    throw failure.startsWith(REFUSAL)
      ? new InputError(failure)
      : new RunError(`A job failed at every attempt: ${failure}`);
  }

  async close(): Promise<void> {
    await this.withdraw();
    await this.answerOf(this.queue.close());
    this.client.disconnect();
  }

  private remember(error: unknown): undefined {
    this.refusal = refusalIn(error, this.shown) ?? this.refusal;
  }

  /** Nothing if Redis fails or is silent, since BullMQ would wait for it for ever. */
  private answerOf<T>(request: Promise<T>): Promise<T | undefined> {
    return Promise.race([request.catch((error) => this.remember(error)), sleep(ANSWER_MS, undefined, { ref: false })]);
  }

  /** Jobs that are being computed stay. */
  private async withdraw(): Promise<void> {
    await this.answerOf(Promise.all(this.jobs.map((job) => this.queue.remove(jobId(job)))));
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
    // A dead worker's job stays active until another worker finds it, but its claim lapses.
    const claims = (await this.client.lrange(queue.toKey('active'), 0, -1)).map((id) => `${queue.toKey(id)}:lock`);
    return {
      failure: failed && (await queue.getJob(jobId(failed)))?.failedReason,
      isBusy: claims.length > 0 && (await this.client.exists(claims)) > 0,
    };
  }
}
