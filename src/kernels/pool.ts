import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Tinypool } from 'tinypool';
import type { Heap } from './heap.js';
import type { WorkerMessage } from './worker.js';

/** A function that any thread can run. Its input and output are plain data. */
export interface Task<Input, Output> {
  /** The built module that exports this task as `task`, from the top of `dist/`. */
  readonly module: string;
  run(heap: Heap, input: Input): Output;
}

export interface Job<Input, Output> {
  readonly task: Task<Input, Output>;
  readonly chunks: number;
  /** How many chunks may run at once. Each lane runs one chunk at a time, so it can own scratch memory. */
  readonly lanes: number;
  input(chunk: number, lane: number): Input;
  /** Called in the order of the chunks, whichever ends first. */
  receive(output: Output, chunk: number): void;
}

/** Bounds the finished chunks that wait for a slow one. */
const CHUNKS_AHEAD_PER_LANE = 4;

const built = (module: string): string => new URL(`../../dist/${module}`, import.meta.url).href;

/** Runs jobs over one heap: on this thread if they have one lane, and else on worker threads. */
export class Pool {
  private workers: Tinypool | undefined;

  constructor(
    private readonly heap: Heap,
    readonly threads: number = availableParallelism(),
  ) {}

  /** Starts the workers ahead of their first job, so that they load while this thread does other work. */
  start(): Tinypool {
    this.workers ??= new Tinypool({
      filename: built('kernels/worker.js'),
      minThreads: this.threads,
      maxThreads: this.threads,
      workerData: this.heap.memory,
      // The host program's flags, such as --input-type, need not suit a worker.
      execArgv: [],
    });
    return this.workers;
  }

  async run<Input, Output>(job: Job<Input, Output>): Promise<void> {
    const finished = new Map<number, Output>();
    const running = new Set<Promise<void>>();
    const idleLanes = Array.from({ length: job.lanes }, (_, lane) => lane);
    const failures: unknown[] = [];
    const launch = (chunk: number, lane: number): void => {
      const work: Promise<void> = this.runChunk(job, job.input(chunk, lane))
        .then((output) => void finished.set(chunk, output))
        .catch((error) => void failures.push(error))
        .finally(() => {
          running.delete(work);
          idleLanes.push(lane);
        });
      running.add(work);
    };
    try {
      for (let started = 0, received = 0; received < job.chunks; ) {
        const horizon = Math.min(job.chunks, received + job.lanes * CHUNKS_AHEAD_PER_LANE);
        while (started < horizon && idleLanes.length > 0) launch(started++, idleLanes.pop() as number);
        if (!finished.has(received)) await Promise.race(running);
        else {
          job.receive(finished.get(received) as Output, received);
          finished.delete(received++);
        }
        if (failures.length > 0) throw failures[0];
      }
    } finally {
      // The lanes' scratch memory may be reused as soon as this returns.
      await Promise.all(running);
    }
  }

  async close(): Promise<void> {
    await this.workers?.destroy();
    this.workers = undefined;
  }

  private async runChunk<Input, Output>({ task, lanes }: Job<Input, Output>, input: Input): Promise<Output> {
    if (lanes > 1) return this.start().run({ module: built(task.module), input } satisfies WorkerMessage);
    // Lets signals and progress through between chunks.
    await nextTurn();
    return task.run(this.heap, input);
  }
}
