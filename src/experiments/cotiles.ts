// Tables 4 to 10 and Figures 2 to 5 of Sachpenderis and Koloniari (Applied Sciences, 2024), on any stream.

import { silentReporter } from '../common/reporter.js';
import { type Row, tableOf, toRows } from '../common/table.js';
import { DAY_MS, formatCount, short } from '../common/units.js';
import { measureRanking } from '../evaluate/assess.js';
import { mean } from '../evaluate/metrics.js';
import { type Observation, observe } from '../evaluate/prediction/observations.js';
import type { Trial } from '../evaluate/prediction/protocols.js';
import { transitionTable, trialsOf, trialTable } from '../evaluate/prediction/tables.js';
import { rowLength } from '../graph/matrix/sparse.js';
import { eventStream, type NamedStream } from '../graph/network/event-stream.js';
import { followStream } from '../methods/cotiles/follow.js';
import { rulesFor, USUAL_RULES } from '../methods/cotiles/rules.js';
import { outlierScore } from '../methods/cotiles/scores.js';
import { type Comparison, type Experiment, required, type Setting, sweep } from './experiment.js';
import type { ExperimentName } from './names.js';

const streamOf = (setting: Setting): NamedStream =>
  eventStream(required(setting, 'network'), undefined, setting.reporter);
const percent = (share: unknown): string =>
  typeof share === 'number' && !Number.isNaN(share) ? `${(100 * share).toFixed(1)}%` : 'none';

function observed(setting: Setting, seed?: number, stream = streamOf(setting)): Observation[] {
  return observe(stream, rulesFor(stream, USUAL_RULES, silentReporter), seed);
}

const size: Experiment = async (setting) => {
  const { length, vertexCount, labelCount, times } = streamOf(setting);
  const row = {
    events: length,
    vertices: vertexCount,
    labels: labelCount,
    years: (times[length - 1] - times[0]) / (365.25 * DAY_MS),
  };
  return {
    title: 'Table 4: the stream',
    table: tableOf({ events: 'integer', vertices: 'integer', labels: 'integer', years: 'number' }, [row]),
    comparisons: [
      {
        paper:
          'Stack Exchange has 542,120 events, 87,438 users and 2,615 labels in 10 years; MovieLens 111,621, 6,113 and 1,043 in 14.',
        ours: `${[length, vertexCount, labelCount].map(formatCount).join(', ')} in ${short(row.years)}.`,
      },
    ],
  };
};

const lifetimes: Experiment = async (setting) => {
  const stream = streamOf(setting);
  const rows = await sweep(
    setting,
    [
      [30, 15],
      [30, 30],
      [60, 30],
      [120, 60],
    ],
    async ([ttl, window]) => {
      const rules = rulesFor(stream, { ...USUAL_RULES, ttl: `${ttl}d`, window: `${window}d` }, silentReporter);
      const seen: { members: number; labels: number }[] = [];
      for (const {
        window: { communities, cores, labels },
      } of followStream(stream, rules, { withPeriphery: false })) {
        for (const at of communities.keys())
          seen.push({ members: rowLength(cores, at), labels: rowLength(labels, at) });
      }
      const labels = seen.map((community) => community.labels).sort((a, b) => a - b);
      return {
        'ttl/window': `${ttl}/${window}`,
        communities: seen.length,
        'mean members': mean(seen.map(({ members }) => members)) || null,
        'median labels': labels[labels.length >> 1] ?? null,
      };
    },
  );
  const [brief, long] = [rows[1]['mean members'] ?? NaN, rows[2]['mean members'] ?? NaN];
  return {
    title: 'Table 5: communities under several lifetimes and windows, in days',
    note: "A community is counted in each window that sees it. The authors' program evicts members and expires labels otherwise, so equal counts are not to be expected.",
    table: tableOf(
      { 'ttl/window': 'text', communities: 'integer', 'mean members': 'number', 'median labels': 'integer' },
      rows,
    ),
    comparisons: [
      {
        paper:
          'From 30/30 to 60/30, the mean community grows from 6.10 to 9.25 members on Stack Exchange, and from 13.45 to 25.21 on MovieLens.',
        ours: `From ${short(brief)} to ${short(long)}.`,
        agrees: long > brief,
      },
    ],
  };
};

const weights: Experiment = async (setting) => {
  const all = observed(setting);
  const rows = [0, 1 / 3, 1 / 2, 2 / 3, 1].map((weight) => ({
    'weight of structure': weight,
    'share of scores above 0.5': mean(all.map(({ focus, match }) => Number(outlierScore(focus, match, weight) > 0.5))),
  }));
  const shares = rows.map((row) => row['share of scores above 0.5']);
  return {
    title: 'Figure 2: high scores against the weight',
    table: tableOf({ 'weight of structure': 'number', 'share of scores above 0.5': 'number' }, rows),
    chart: { kind: 'line', x: 'weight of structure', y: 'share of scores above 0.5' },
    comparisons: [
      {
        paper: 'At 1/2, 45.95% of scores are high on Stack Exchange and 24.29% on MovieLens.',
        ours: `${percent(shares[2])}.`,
      },
      {
        paper: 'A weight of 1/3 gives more high scores than one of 2/3.',
        ours: `${percent(shares[1])} against ${percent(shares[3])}.`,
        agrees: shares[1] > shares[3],
      },
    ],
  };
};

const distribution: Experiment = async (setting) => {
  const all = observed(setting);
  const groups = {
    'all (Figure 3)': all,
    'members (Figure 4)': all.filter(({ isOutlier }) => !isOutlier),
    'others (Figure 5)': all.filter(({ isOutlier }) => isOutlier),
  };
  const rows = Object.entries(groups).flatMap(([vertices, observations]) =>
    Array.from({ length: 10 }, (_, bin) => ({
      vertices,
      'score, up to': (bin + 1) / 10,
      share: mean(observations.map(({ score }) => Number(Math.max(0, Math.ceil(10 * score - 1e-9) - 1) === bin))) || 0,
    })),
  );
  const low = mean(groups['members (Figure 4)'].map(({ score }) => Number(score < 0.5)));
  return {
    title: 'Figures 3 to 5: the distribution of scores',
    table: tableOf({ vertices: 'text', 'score, up to': 'number', share: 'number' }, rows),
    chart: { kind: 'line', x: 'score, up to', y: 'share', series: 'vertices' },
    comparisons: [
      {
        paper: 'Most members score below 0.5: 71.9% on Stack Exchange and 88.5% on MovieLens.',
        ours: `${percent(low)}.`,
        agrees: low > 0.5,
      },
    ],
  };
};

const transitions: Experiment = async (setting) => {
  const table = transitionTable(observed(setting));
  const [low, high] = toRows(table).map((row): Row[string] => row.member_next);
  return {
    title: 'Tables 6 and 7: membership now and in the next window, by score',
    table,
    comparisons: [
      {
        paper:
          'Low scorers are members in the next window more often than high scorers: 62.0% against 27.9% on Stack Exchange, 67.9% against 21.1% on MovieLens.',
        ours: `${percent(low)} against ${percent(high)}.`,
        agrees: Number(low) > Number(high),
      },
    ],
  };
};

function best(trials: readonly Trial[], protocol: string, test: (trial: Trial) => boolean): number {
  return Math.max(
    ...trials.filter((trial) => trial.protocol === protocol && test(trial)).map(({ f_score }) => f_score),
  );
}

function honestly(trials: readonly Trial[]): Comparison {
  const [learnt, kept] = [
    best(trials, 'honest', ({ features }) => features !== ''),
    best(trials, 'honest', ({ classifier }) => classifier === 'as it is now'),
  ];
  return {
    paper: 'It has no test on later windows.',
    ours: `For the next window, the best F-score is ${short(learnt)}; guessing "as it is now" gives ${short(kept)}.`,
  };
}

const classifiers: Experiment = async (setting) => {
  const trials = await trialsOf(observed(setting, setting.seed), 'classifiers', setting.seed, setting.reporter);
  const [own, others] = [true, false].map((isOwn) =>
    best(trials, 'paper', ({ features }) => (features === 'focus + match') === isOwn),
  );
  return {
    title: 'Table 8: telling outliers from members',
    table: trialTable(trials),
    comparisons: [
      {
        paper: 'Focus with match is about the best: an F-score of 0.79 on Stack Exchange and 0.87 on MovieLens.',
        ours: `${short(own)}, against ${short(others)} for the best other features.`,
        agrees: own > others - 0.01,
      },
      honestly(trials),
    ],
  };
};

const chains: Experiment = async (setting) => {
  const trials = await trialsOf(observed(setting, setting.seed), 'chains', setting.seed, setting.reporter);
  const [own, others] = ['score', 'betweenness + pagerank'].map((set) =>
    best(trials, 'paper', ({ features, chain }) => features === set && chain === 3),
  );
  return {
    title: 'Tables 9 and 10: the same from chains of 3 and 4 windows',
    table: trialTable(trials),
    comparisons: [
      {
        paper:
          'With chains of 3, the score does about as well as betweenness with PageRank, or better: an F-score of 0.66 against 0.67 on Stack Exchange, 0.70 against 0.49 on MovieLens.',
        ours: `${short(own)} against ${short(others)}.`,
        agrees: own > others - 0.02,
      },
      honestly(trials),
    ],
  };
};

const planted: Experiment = async (setting) => {
  const [stream, truth] = [streamOf(setting), required(setting, 'truth')];
  const items = observed(setting, undefined, stream).map(({ score, degree, vertex }) => ({
    score,
    baseline: -degree,
    isOutlier: truth.has(stream.keyOf(vertex)),
  }));
  return {
    title: 'Planted outliers, window by window',
    note: 'The baseline takes a low degree as odd; one minus its ROC-AUC is that of taking a high degree as odd.',
    table: tableOf({ measure: 'text', value: 'number', degree_baseline: 'number' }, measureRanking(items, 1, 100)),
    comparisons: [],
  };
};

export const COTILES: Record<ExperimentName<'cotiles'>, Experiment> = {
  size,
  lifetimes,
  weights,
  distribution,
  transitions,
  classifiers,
  chains,
  planted,
};
