import type { Drawing } from '../common/drawing.js';
import { memo } from '../common/memo.js';
import { cancellable } from '../common/process/cancel.js';
import type { Reporter } from '../common/reporter.js';
import type { Table } from '../common/table.js';
import type { Network } from '../graph/network/network.js';
import { textReader } from '../graph/network/text-column.js';
import { type Engine, withRoom } from '../graph/paths/engine.js';
import type { MetaPath } from '../graph/paths/meta-path.js';
import { MemoryLimitError } from '../kernels/arena.js';
import { warnOfBlandTops } from './explain/netout-warnings.js';
import { reasonsAgainstPast } from './explain/past-reasons.js';
import { drawEvidence } from './explain/picture.js';
import { Witness } from './explain/reasons.js';
import type { Batch, Plan } from './plan/plan.js';
import { prepareBatch, runBatch } from './run/batch-in-chunks.js';
import { type Answers, task } from './run/chunk-task.js';
import type { NumberedBatch } from './run/groups.js';
import { usesOf } from './run/load-scope.js';
import { resultTable, warnOfEmptySets } from './run/outlier-table.js';
import { rankedRows } from './run/ranked-rows.js';
import type { Scope } from './run/set-retriever.js';
import { sidesOf } from './run/set-retriever.js';
import type { Stopwatch } from './run/timing.js';

export interface OutlierOptions {
  readonly reporter: Reporter;
  /** Adds the column `reason`. */
  readonly reasons?: boolean;
  readonly withDrawing?: boolean;
}

export interface OutlierOutcome {
  readonly table?: Table;
  readonly answers: readonly Answers[];
  readonly drawing?: Drawing;
}

async function answerLoaded(
  engine: Engine,
  batch: NumberedBatch,
  scope: Scope,
  options: OutlierOptions,
  as: 'score' | 'run',
): Promise<OutlierOutcome> {
  const answers = await runBatch(engine, batch, scope, options.reporter, as);
  if (batch.plans.length === 0) return { answers };
  const witness = new Witness(engine, batch, scope);
  const findReasons = (plan: Plan, outliers: Uint32Array): string[] =>
    plan.features[0].sides
      ? reasonsAgainstPast(engine.network, witness.walker, { paths: batch.paths, scope }, plan, outliers)
      : witness.reasons(plan, outliers);
  const answered = { ...batch, answers };
  const rows = cancellable(() => rankedRows(engine.network, answered));
  const table = cancellable(() =>
    resultTable(engine.network, answered, rows, witness.sets, options.reasons ? findReasons : undefined),
  );
  warnOfEmptySets(answered, options.reporter);
  warnOfBlandTops(answered, options.reporter);
  const isDrawn = options.withDrawing && batch.numbers[rows.positions[0]] === batch.numbers[0];
  const drawing = isDrawn
    ? drawOutlier(engine.network, witness, scope, batch.plans[rows.positions[0]], rows.vertices[0])
    : undefined;
  return { table, answers, drawing };
}

function drawOutlier(network: Network, witness: Witness, scope: Scope, plan: Plan, vertex: number): Drawing {
  const nameOf = (type: string, id: number): string => textReader(network.vertices(type).names)(id);
  const [evidence] = witness.evidence(plan, Uint32Array.of(vertex));
  const past = sidesOf(scope, plan.features[0]).at(1)?.rows;
  const drawing = drawEvidence(network, witness.walker, evidence, nameOf(plan.type, vertex), past);
  return plan.groups
    ? { ...drawing, title: `${drawing.title}, in the group ${nameOf(plan.groups.type, plan.blank)}` }
    : drawing;
}

/** The tables that name the features in the first plan's drawing or reasons. */
function loadFeatureNames({ network }: Engine, { plans, paths }: Batch, options: OutlierOptions): void {
  if (!options.withDrawing && !options.reasons) return;
  for (const { path } of plans[0]?.features.slice(0, 1) ?? []) network.vertices((paths.get(path) as MetaPath).to);
}

/** The plans that follow the same meta-paths. */
function blocksOf(batch: NumberedBatch): NumberedBatch[] {
  const blocks = new Map<string, { plans: Plan[]; numbers: number[] }>();
  for (const [i, plan] of batch.plans.entries()) {
    const block = memo(blocks, [...usesOf([plan]).keys()].sort().join(), () => ({ plans: [], numbers: [] }));
    block.plans.push(plan);
    block.numbers.push(batch.numbers[i]);
  }
  return [...blocks.values()].map((block) => ({ ...batch, ...block }));
}

function prepareIfItFits(engine: Engine, batch: NumberedBatch): Scope | undefined {
  try {
    return withRoom(engine, () => prepareBatch(engine, batch));
  } catch (error) {
    if (error instanceof MemoryLimitError && blocksOf(batch).length > 1) return undefined;
    throw error;
  }
}

/** Answers a batch at once, or block by block where its meta-paths do not fit in the kernels' memory together. */
export async function answerOutliers(
  engine: Engine,
  batch: NumberedBatch,
  options: OutlierOptions,
  watch: Stopwatch,
): Promise<OutlierOutcome[]> {
  const scope = await watch.time('load', () => prepareIfItFits(engine, batch));
  if (scope) {
    await watch.time('load', () => loadFeatureNames(engine, batch, options));
    return [await watch.time('execute', () => answerLoaded(engine, batch, scope, options, 'score'))];
  }
  const blocks = blocksOf(batch);
  options.reporter.note(
    `The meta-paths do not fit in memory together, so the statements run here in ${blocks.length} blocks.`,
  );
  // A command has one chunked work, which a queue or a shard waits for. Here it is empty.
  await engine.pool.score({ task, chunks: 0, lanes: 1, input: () => undefined as never, receive: () => {} });
  const outcomes: OutlierOutcome[] = [];
  for (const block of blocks) {
    const own = await watch.time('load', () => withRoom(engine, () => prepareBatch(engine, block)));
    outcomes.push(await watch.time('execute', () => answerLoaded(engine, block, own, options, 'run')));
  }
  return outcomes;
}
