import { InputError } from '../../common/errors.js';
import type { Reporter } from '../../common/reporter.js';
import { findColumn, tableOf } from '../../common/table.js';
import { assessClusters, assessNeighbors, type Measurement } from '../../evaluate/assess.js';
import { assessScores } from '../../evaluate/assess-scores.js';
import { type DegreesOf, degreesIn } from '../../evaluate/degrees.js';
import type { Truth } from '../../evaluate/truth.js';
import { readTruth } from '../../ingest/read-truth.js';
import { withSession } from '../../query/session.js';
import { rowWriter } from '../../stage/row-writer.js';
import type { StageContext, StageResult } from '../../stage/stage.js';
import { isArtifact } from '../../store/artifacts/artifact.js';
import { type Result, readResult } from '../../store/results/read-result.js';
import type { ResultOrigin } from '../../store/results/result-file.js';
import type { EvaluateOptions } from './stage.js';

const USUAL_NEIGHBOURS = 10;

/** The network that a result was made from, if it is still where it was. */
function networkOf(origin: ResultOrigin | undefined): string | undefined {
  const path = origin?.parameters.network;
  return typeof path === 'string' && isArtifact(path) ? path : undefined;
}

async function assessQuery(
  { table, origin }: Result,
  truth: Truth,
  options: EvaluateOptions,
  reporter: Reporter,
): Promise<Measurement[]> {
  const network = options.network ?? networkOf(origin);
  const assess = (degreesOf?: DegreesOf): Measurement[] =>
    assessScores(table, truth, { k: options.k, degreesOf, reporter });
  const types = (origin?.details as { types?: string[] } | undefined)?.types;
  const measured =
    network === undefined
      ? assess()
      : await withSession({ network, threads: 1 }, async (session) =>
          assess(
            options.network || session.sources.network === origin?.sources.network
              ? degreesIn(session.network, types)
              : undefined,
          ),
        );
  if (measured.every(({ degree_baseline }) => degree_baseline === null))
    reporter.note(
      options.network
        ? `There is no degree baseline: the result's keys do not point to one type of ${network}. A result in Parquet names its type.`
        : 'For the degree baseline, give the network of the query with --network.',
    );
  return measured;
}

async function measurements(options: EvaluateOptions, reporter: Reporter): Promise<Measurement[]> {
  const { result: path, truth, k } = options;
  const result = await readResult(path);
  const { table } = result;
  if (!findColumn(table, 'key') || !findColumn(table, 'score'))
    throw new InputError(`${path} has no columns "key" and "score", so there is nothing to measure.`);
  // A query can show an attribute of any name, so it is told first.
  if (findColumn(table, 'query')) return assessQuery(result, await readTruth(truth, reporter), options, reporter);
  if (findColumn(table, 'of')) return assessNeighbors(table, (await readResult(truth)).table, k ?? USUAL_NEIGHBOURS);
  const known = await readTruth(truth, reporter);
  return findColumn(table, 'cluster') ? assessClusters(table, known) : assessScores(table, known, { k, reporter });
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
