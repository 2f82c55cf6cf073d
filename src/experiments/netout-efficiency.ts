// Figures 3, 4 and 5 of the NetOut paper, from the timing reports of queries that a pipeline has run.
import { InputError } from '../common/errors.js';
import { tableOf } from '../common/table.js';
import { formatCount, short } from '../common/units.js';
import type { Experiment, Setting, TimedRun } from './experiment.js';

const PAPERS_THRESHOLD = 0.01;

const secondsOf = ({ timing }: TimedRun): number => timing.phases.plan + timing.phases.execute;
const range = (values: readonly number[]): string => `${short(Math.min(...values))} to ${short(Math.max(...values))}`;

function runsOf({ runs }: Setting, isWanted: (run: TimedRun) => boolean): TimedRun[] {
  const wanted = runs.filter(isWanted);
  if (wanted.length === 0)
    throw new InputError(
      'This experiment needs the results of queries, with their timing reports. Run it through `make efficiency`.',
    );
  return wanted;
}

const isUsual = ({ threshold = PAPERS_THRESHOLD }: TimedRun): boolean => threshold === PAPERS_THRESHOLD;

export const strategies: Experiment = async (setting) => {
  const runs = runsOf(setting, isUsual);
  const gains = (strategy: string): number[] =>
    runs
      .filter((run) => run.strategy === strategy)
      .map(
        (run) =>
          secondsOf(runs.find((other) => other.set === run.set && other.strategy === 'baseline') ?? run) /
          secondsOf(run),
      );
  return {
    title: 'Figure 3: the time of each query set, by strategy',
    note: `${formatCount(runs[0].timing.queries)} queries a set, once loaded. The selective index has a threshold of ${PAPERS_THRESHOLD}. An index gains more as the network grows.`,
    table: tableOf(
      { set: 'text', strategy: 'text', seconds: 'number', 'index MiB': 'number' },
      runs.map((run) => ({ ...run, seconds: secondsOf(run), 'index MiB': run.timing.indexBytes / 2 ** 20 })),
    ),
    chart: { kind: 'bar', x: 'set', y: 'seconds', series: 'strategy', log: 'y' },
    comparisons: [
      {
        paper: 'The full index is 5 to 100 times as fast as the baseline.',
        ours: `${range(gains('full'))} times.`,
        agrees: Math.min(...gains('full')) >= 5,
      },
      {
        paper: 'The selective index is over 10 times as fast as the baseline on the third set.',
        ours: `${short(gains('selective').at(-1) ?? NaN)} times.`,
        agrees: Number(gains('selective').at(-1)) > 10,
      },
    ],
  };
};

export const breakdown: Experiment = async (setting) => {
  const runs = runsOf(setting, (run) => run.threshold === PAPERS_THRESHOLD);
  const rows = runs.flatMap(({ set, timing: { work } }) =>
    Object.entries({
      'rows not indexed': work.rowsNotIndexed,
      'rows indexed': work.rowsIndexed,
      scoring: work.scoring,
      'retrieving sets': work.sets,
    }).map(([part, seconds]) => ({ set, part, seconds })),
  );
  const led = runs.filter(
    ({ timing: { work } }) => work.rowsNotIndexed > Math.max(work.rowsIndexed, work.scoring),
  ).length;
  return {
    title: 'Figure 4: where the time goes with a selective index',
    table: tableOf({ set: 'text', part: 'text', seconds: 'number' }, rows),
    chart: { kind: 'bar', x: 'set', y: 'seconds', series: 'part' },
    comparisons: [
      {
        paper: 'In almost all sets, the rows that are not indexed take most of the time.',
        ours: `They lead in ${led} of ${runs.length} sets.`,
        agrees: led >= runs.length - 1 && led > 0,
      },
    ],
  };
};

function byThreshold(
  figure: string,
  y: string,
  measure: (run: TimedRun) => number,
  paper: string,
  sign: number,
): Experiment {
  return async (setting) => {
    const runs = runsOf(setting, ({ threshold }) => threshold !== undefined).sort(
      (a, b) => Number(a.threshold) - Number(b.threshold),
    );
    const changes = [...new Set(runs.map(({ set }) => set))]
      .map((set) => runs.filter((run) => run.set === set))
      .map((own) => measure(own[own.length - 1]) / measure(own[0]));
    return {
      title: `${figure}: ${y} against the threshold of a selective index`,
      table: tableOf<string>(
        { set: 'text', threshold: 'number', [y]: 'number' },
        runs.map((run) => ({ set: run.set, threshold: Number(run.threshold), [y]: measure(run) })),
      ),
      chart: { kind: 'line', x: 'threshold', y, series: 'set', log: 'xy' },
      comparisons: [
        {
          paper,
          ours: `From the lowest threshold to the highest, it changes by a factor of ${range(changes)}.`,
          agrees: changes.every((change) => Math.sign(change - 1) === sign),
        },
      ],
    };
  };
}

export const thresholdTime = byThreshold(
  'Figure 5a',
  'milliseconds a query',
  (run) => (1000 * secondsOf(run)) / run.timing.queries,
  'The time of a query rises with the threshold.',
  1,
);
export const thresholdSize = byThreshold(
  'Figure 5b',
  'index size in MiB',
  ({ timing }) => timing.indexBytes / 2 ** 20,
  'The index shrinks as the threshold rises.',
  -1,
);
