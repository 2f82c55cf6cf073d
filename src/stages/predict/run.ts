import type { Table } from '../../common/table.js';
import { now } from '../../common/units.js';
import { observe } from '../../evaluate/prediction/observations.js';
import { forecastTable, transitionTable, trialsOf, trialTable } from '../../evaluate/prediction/tables.js';
import { eventStream } from '../../graph/network/event-stream.js';
import { rulesFor } from '../../methods/cotiles/rules.js';
import type { Scorer } from '../../stage/scoring-run.js';
import { scoringRun } from '../../stage/scoring-run.js';
import type { PredictOptions } from './stage.js';

const predictionTable: Scorer<PredictOptions> = async ({ network }, options, reporter) => {
  const started = now();
  const { show, seed, top } = options;
  const stream = eventStream(network, options.relation, reporter);
  const loaded = now();
  const all = observe(stream, rulesFor(stream, options, reporter), show === 'transitions' ? undefined : seed);
  let table: Table;
  if (show === 'transitions') table = transitionTable(all);
  else if (show === 'next') table = forecastTable(all, stream, top === 'all' ? Infinity : top, seed);
  else table = trialTable(await trialsOf(all, show, seed, reporter));
  return { table, timing: { phases: { load: loaded - started, execute: now() - loaded } } };
};

export const run = scoringRun('predict', predictionTable);
