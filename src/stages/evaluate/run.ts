import { InputError } from '../../common/errors.js';
import type { Reporter } from '../../common/reporter.js';
import { findColumn, tableOf } from '../../common/table.js';
import { assessClusters, assessNeighbors, assessScores, type Measurement } from '../../evaluate/assess.js';
import { injectedTruth, type Truth } from '../../evaluate/truth.js';
import { tableTruth } from '../../ingest/read-truth.js';
import { readSourceText } from '../../ingest/text/read-text.js';
import { withSession } from '../../query/session.js';
import { rowWriter } from '../../stage/row-writer.js';
import type { StageContext, StageResult } from '../../stage/stage.js';
import { isArtifact } from '../../store/artifacts/artifact.js';
import { readResult } from '../../store/results/read-result.js';
import type { EvaluateOptions } from './stage.js';

const USUAL_NEIGHBOURS = 10;

export async function readTruth(path: string, reporter: Reporter): Promise<Truth> {
  if (!isArtifact(path)) return tableTruth(readSourceText(path, reporter));
  return withSession({ network: path }, async ({ network }) => injectedTruth(network, path));
}

async function measurements({ result, truth, k }: EvaluateOptions, reporter: Reporter): Promise<Measurement[]> {
  const { table } = await readResult(result);
  if (!findColumn(table, 'key') || !findColumn(table, 'score'))
    throw new InputError(`${result} has no columns "key" and "score", so there is nothing to measure.`);
  if (findColumn(table, 'of')) return assessNeighbors(table, (await readResult(truth)).table, k ?? USUAL_NEIGHBOURS);
  const known = await readTruth(truth, reporter);
  return findColumn(table, 'cluster') ? assessClusters(table, known) : assessScores(table, known, k, reporter);
}

export async function measure(options: EvaluateOptions, context: StageContext): Promise<StageResult> {
  const write = rowWriter('evaluate', options, context);
  const table = tableOf(
    { measure: 'text', value: 'number', degree_baseline: 'number' },
    await measurements(options, context.reporter),
  );
  await write(table, { sources: {} });
  return { table };
}
