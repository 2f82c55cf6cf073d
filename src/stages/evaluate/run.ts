import { InputError } from '../../common/errors.js';
import type { Reporter } from '../../common/reporter.js';
import { findColumn, tableOf } from '../../common/table.js';
import { assessClusters, assessNeighbors, assessScores, type Measurement } from '../../evaluate/assess.js';
import { readTruth } from '../../ingest/read-truth.js';
import { rowWriter } from '../../stage/row-writer.js';
import type { StageContext, StageResult } from '../../stage/stage.js';
import { readResult } from '../../store/results/read-result.js';
import type { EvaluateOptions } from './stage.js';

const USUAL_NEIGHBOURS = 10;

async function measurements({ result, truth, k }: EvaluateOptions, reporter: Reporter): Promise<Measurement[]> {
  const { table } = await readResult(result);
  if (!findColumn(table, 'key') || !findColumn(table, 'score'))
    throw new InputError(`${result} has no columns "key" and "score", so there is nothing to measure.`);
  if (findColumn(table, 'of')) return assessNeighbors(table, (await readResult(truth)).table, k ?? USUAL_NEIGHBOURS);
  const known = await readTruth(truth, reporter);
  return findColumn(table, 'cluster') ? assessClusters(table, known) : assessScores(table, known, k, reporter);
}

export async function run(options: EvaluateOptions, context: StageContext): Promise<StageResult> {
  const write = rowWriter('evaluate', options, context);
  const table = tableOf(
    { measure: 'text', value: 'number', degree_baseline: 'number' },
    await measurements(options, context.reporter),
  );
  await write(table, { sources: {} });
  return { table };
}
