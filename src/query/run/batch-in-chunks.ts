import { InputError } from '../../common/errors.js';
import { type Reporter, withProgress } from '../../common/reporter.js';
import type { Engine } from '../../graph/paths/engine.js';
import type { MetaPath } from '../../graph/paths/meta-path.js';
import type { Batch, PathName } from '../plan/plan.js';
import { type Answers, task } from './chunk-task.js';
import { answerWithIdleThreads } from './large-statement.js';
import { loadScope, usesOf } from './load-scope.js';
import type { Scope } from './set-retriever.js';

const MOST_QUERIES_PER_CHUNK = 200;
const FEWEST_CHUNKS = 64;
/** With fewer queries, a thread takes longer to start than it saves. */
const QUERIES_PER_THREAD = 16;
/** Packing a path's rows costs about as much as this many queries save. */
const QUERIES_TO_REPAY_PACKING = 500;
/** A count above this could overflow once it is squared and summed. */
const LARGEST_USABLE_COUNT = 1e140;

export function threadsFor(engine: Engine, queries: number): number {
  return Math.max(1, Math.min(engine.pool.threads, Math.floor(queries / QUERIES_PER_THREAD)));
}

/** Loads all that the batch's plans need. */
export function prepareBatch(engine: Engine, batch: Batch): Scope {
  const uses = new Map<PathName, number>();
  for (const { features, measure } of batch.plans) {
    for (const { path } of measure === 'netout' ? features : []) uses.set(path, (uses.get(path) ?? 0) + 1);
  }
  // What is needed takes its memory before what is only faster.
  const scope = loadScope(
    engine,
    batch,
    usesOf(batch.plans),
    batch.plans.map(({ type }) => type),
  );
  engine.workspaces.take(1, scope.routes.values());
  const routes = new Map(scope.routes);
  for (const [name, count] of uses) {
    const path = batch.paths.get(name) as MetaPath;
    if (count < QUERIES_TO_REPAY_PACKING) continue;
    engine.router.pack(path);
    routes.set(name, engine.router.route(path));
  }
  return { ...scope, routes };
}

/** Runs the batch in chunks on the engine's threads. The answers do not depend on how many there are. */
export async function runBatch(
  engine: Engine,
  { plans }: Batch,
  scope: Scope,
  reporter: Reporter,
  as: 'score' | 'run' = 'score',
): Promise<Answers[]> {
  const workspaces = engine.workspaces.take(threadsFor(engine, plans.length), scope.routes.values());
  const size = Math.max(1, Math.min(MOST_QUERIES_PER_CHUNK, Math.ceil(plans.length / FEWEST_CHUNKS)));
  const answers: Answers[] = [];
  await withProgress(reporter.progress('Scoring', plans.length, 'queries'), (progress) =>
    engine.pool[as]({
      task,
      chunks: Math.ceil(plans.length / size),
      lanes: workspaces.length,
      input: (chunk, lane) => ({
        plans: plans.slice(chunk * size, (chunk + 1) * size),
        scope,
        workspace: workspaces[lane],
        checksFirst: size === 1 || chunk === 0,
      }),
      alone: (chunk) => answerWithIdleThreads(engine, chunk),
      receive: (chunkAnswers) => {
        answers.push(chunkAnswers);
        progress.advance(chunkAnswers.rowCounts.length);
      },
    }),
  );
  checkLargestCount(
    answers.reduce((most, { largestCount }) => Math.max(most, largestCount), 0),
    reporter,
  );
  return answers;
}

export function checkLargestCount(largest: number, reporter: Reporter): void {
  if (!(largest <= LARGEST_USABLE_COUNT)) {
    throw new InputError(
      `A path count passes ${LARGEST_USABLE_COUNT}, too large to score. Use a shorter meta-path or smaller weights.`,
    );
  }
  if (largest > Number.MAX_SAFE_INTEGER) {
    reporter.warn(
      `Path counts reach ${largest.toPrecision(3)}. Past 2^53 they are rounded to about 15 digits, and so are the scores.`,
    );
  }
}
