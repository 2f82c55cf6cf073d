// The sweeps and case studies of Perozzi, Akoglu, Iglesias Sánchez and Müller (KDD 2014), without their baseline CODA.

import { silentReporter } from '../common/reporter.js';
import { type Row, tableOf, toRows } from '../common/table.js';
import { short } from '../common/units.js';
import { mean, rankingQuality } from '../evaluate/metrics.js';
import { rowOf } from '../graph/matrix/sparse.js';
import { textReader } from '../graph/network/text-column.js';
import { createEngine } from '../graph/paths/engine.js';
import { presentValues, scatterOf } from '../methods/focusco/attribute.js';
import { edgePath, readAttributes, simpleGraph } from '../methods/focusco/attributed-graph.js';
import { answerFocus } from '../methods/focusco/focus-question.js';
import { USUAL_MAX_SIZE } from '../methods/focusco/limit.js';
import { planPath } from '../query/plan/planner.js';
import type { PlantedSettings } from '../synthetic/planted-settings.js';
import { type Experiment, required, sweep } from './experiment.js';
import { METHODS, type Method, meanOutcomes } from './focusco-trials.js';
import type { ExperimentName } from './names.js';

const SEEDS = 3;
const DATA = 'generated planted partitions';
const BOTH: Method[] = ['robust', 'as printed'];
const FOUR_AREA_EXEMPLARS = ['Christos Faloutsos', 'Jiawei Han', 'Jon M. Kleinberg', 'Jure Leskovec', 'Andrew Tomkins'];
const NO_ATTRIBUTES = ['modularity_class', 'componentnumber'];

const variants: Experiment = async (setting) => {
  const count = setting.count ?? SEEDS;
  const settings: [string, Partial<PlantedSettings>][] = [
    ["the paper's", {}],
    ['0.001 as the standard deviation', { variance: 1e-6 }],
    ['edge probability between clusters 0.05 to 0.10', { betweenLeast: 0.05, betweenMost: 0.1 }],
    ['outliers deviate in all 5 attributes', { deflated: 5 }],
  ];
  const rows = (
    await sweep(setting, settings, async ([name, changes]) =>
      (await meanOutcomes(BOTH, changes, setting.seed, count)).map((outcome) => ({ ...outcome, setting: name })),
    )
  ).flat();
  return {
    title: 'The robust variant beside the algorithm as printed',
    note: `Means over ${count} graphs, from seed ${setting.seed}.`,
    data: DATA,
    table: tableOf({ setting: 'text', method: 'text', NMI: 'number', 'outlier F1': 'number' }, rows),
    comparisons: [
      {
        paper: 'FocusCO recovers the focused clusters well.',
        ours: `As printed, NMI is ${short(rows[1].NMI)}, or ${short(rows[3].NMI)} if its "variance" of 0.001 is a standard deviation. The robust variant has ${short(rows[0].NMI)}.`,
        agrees: rows[1].NMI > 0.8,
      },
    ],
  };
};

function sweeping(
  figure: string,
  x: string,
  usual: readonly number[],
  change: (value: number) => Partial<PlantedSettings>,
  y: 'NMI' | 'outlier F1' = 'NMI',
): Experiment {
  return async (setting) => {
    const count = setting.count ?? SEEDS;
    const methods = y === 'NMI' ? (Object.keys(METHODS) as Method[]) : BOTH;
    const groups = await sweep(setting, setting.values ?? usual, async (value) =>
      (await meanOutcomes(methods, change(value), setting.seed, count)).map(
        (outcome): Row => ({ ...outcome, [x]: value }),
      ),
    );
    const wins = (method: Method): number =>
      groups.filter((rows) =>
        rows.every(
          (row) => BOTH.includes(row.method as Method) || Number(row[y]) < Number(rows[methods.indexOf(method)][y]),
        ),
      ).length;
    const [first, last] = [groups[0], groups[groups.length - 1]].map((rows) => rows.map((row) => Number(row[y])));
    const comparison =
      y === 'NMI'
        ? {
            paper: 'FocusCO beats its baselines at every setting.',
            ours: `As printed it does at ${wins('as printed')} of ${groups.length} settings; the robust variant at ${wins('robust')}.`,
            agrees: wins('as printed') === groups.length,
          }
        : {
            paper: 'Detection improves as outliers deviate in more attributes.',
            ours: `As printed, F1 goes from ${short(first[1])} to ${short(last[1])}; robust, from ${short(first[0])} to ${short(last[0])}.`,
            agrees: last[1] > first[1],
          };
    return {
      title: `${figure}: ${y} against ${x}`,
      note: `Means over ${count} graphs; the paper takes 100.`,
      data: DATA,
      table: tableOf<string>({ [x]: 'integer', method: 'text', NMI: 'number', 'outlier F1': 'number' }, groups.flat()),
      chart: { kind: 'line', x, y, series: 'method' },
      comparisons: [comparison],
    };
  };
}

const time: Experiment = async (setting) => {
  const outcomes = (
    await sweep(setting, [1, ...(setting.values ?? [1, 2, 4, 10])], (scale) =>
      meanOutcomes(['robust'], {}, setting.seed, 1, scale),
    )
  )
    .flat()
    .slice(1);
  const rows = outcomes.map(({ edges, seconds, clusters }) => ({
    edges,
    seconds,
    clusters,
    'seconds a cluster': seconds / clusters,
  }));
  const growth = rows[rows.length - 1]['seconds a cluster'] / rows[0]['seconds a cluster'];
  return {
    title: 'Figure 7: running time against the number of edges',
    data: DATA,
    table: tableOf({ edges: 'integer', seconds: 'number', clusters: 'integer', 'seconds a cluster': 'number' }, rows),
    chart: { kind: 'line', x: 'edges', y: 'seconds' },
    comparisons: [
      {
        paper: 'The total time grows with the graph, and the time for one cluster stays stable.',
        ours: `The time for one cluster changes by a factor of ${short(growth)}.`,
        agrees: growth < 2,
      },
    ],
  };
};

const fourArea: Experiment = async (setting) => {
  const exemplars = setting.of.length > 0 ? setting.of : FOUR_AREA_EXEMPLARS;
  const question = {
    exemplars,
    edges: 'author.paper.author',
    attributes: ['author.paper.venue'],
    variant: 'robust',
    maxSize: USUAL_MAX_SIZE,
    seed: setting.seed,
  } as const;
  const { attributes, vertices, found } = await answerFocus(
    createEngine(required(setting, 'network'), { threads: 1 }),
    question,
    planPath,
    setting.reporter,
  );
  const outliers = toRows(vertices).filter(({ role }) => role === 'outlier');
  const focus = toRows(attributes).map(({ attribute, weight }) => `${attribute} (${short(Number(weight))})`);
  const hasMarlow = outliers.some(({ name }) => name === 'Cameron Marlow');
  return {
    title: 'Figure 10: outliers among data mining researchers',
    table: tableOf<string>(
      { cluster: 'integer', name: 'text', score: 'number', attribute: 'text', value: 'text', usual: 'text' },
      outliers,
    ),
    comparisons: [
      {
        paper: 'Its five exemplars focus on data mining.',
        ours: `The focus is ${focus.join(', ')}. The largest of ${found.length} clusters has ${Math.max(0, ...found.map(({ members }) => members.length))} members.`,
      },
      {
        paper: 'Cameron Marlow is an outlier of one cluster.',
        ours: `He is ${hasMarlow ? '' : 'not '}among the ${outliers.length} outliers.`,
        agrees: hasMarlow,
      },
    ],
  };
};

/** The paper names no exemplars for Disney, so its two foci are given outright. */
const disney: Experiment = async (setting) => {
  const [network, truth] = [required(setting, 'network'), required(setting, 'truth')];
  const engine = createEngine(network, { threads: 1 });
  const path = edgePath(network, undefined, planPath);
  const graph = simpleGraph(engine, path);
  const attributes = readAttributes(
    engine,
    path.from,
    {
      chosen: [],
      ignored: [],
      required: [],
      exemplars: [],
      missing: '-1',
      sparseByPresence: false,
    },
    planPath,
  ).filter(({ name }) => !NO_ATTRIBUTES.includes(name));
  const key = textReader(network.vertices(path.from).keys);
  const keys = Array.from({ length: graph.offsets.length - 1 }, (_, vertex) => key(vertex));
  const measured = (ranker: string, suspicions: readonly number[], flagged: number): Row => {
    const { rocAuc, precisionAtK } = rankingQuality(
      suspicions.map((suspicion, vertex) => ({ suspicion, isOutlier: truth.has(keys[vertex]) })),
      flagged,
    );
    return { ranker, flagged, 'labelled among them': Math.round(precisionAtK * flagged) || 0, 'ROC-AUC': rocAuc };
  };
  const rows: Row[] = [];
  for (const [name, pattern] of Object.entries({
    popularity: /^(number_of_reviews|sales_rank)$/,
    ratings: /^rating_\d_ratio$/,
  })) {
    const focus = attributes.filter((attribute) => pattern.test(attribute.name));
    const { found } = await answerFocus(
      engine,
      {
        exemplars: [],
        weights: focus.map((attribute) => `${attribute.name}=1`),
        missing: '-1',
        variant: 'robust',
        maxSize: USUAL_MAX_SIZE,
        seed: setting.seed,
      },
      planPath,
      silentReporter,
    );
    const scores = keys.map((_, vertex) =>
      Math.max(
        0,
        ...found.flatMap(({ outliers }) =>
          outliers.filter((outlier) => outlier.vertex === vertex).map(({ score }) => score),
        ),
      ),
    );
    const apart = keys.map((_, vertex) =>
      Math.max(
        0,
        ...focus.map(
          (attribute) =>
            Math.abs(attribute.values[vertex] - mean(presentValues(attribute, rowOf(graph, vertex)))) /
              Math.sqrt(scatterOf(attribute)) || 0,
        ),
      ),
    );
    const flagged = scores.filter((score) => score > 0).length;
    rows.push(
      measured(`FocusCO on ${name}`, scores, flagged),
      measured(`distance from the neighbours' mean in ${name}`, apart, flagged),
    );
  }
  return {
    title: `Figure 8: how Disney's ${truth.size} labelled outliers fare`,
    note: 'The outliers were labelled by students in a study at KIT, with no focus in mind. The baseline flags as many films as FocusCO does.',
    table: tableOf<string>(
      { ranker: 'text', flagged: 'integer', 'labelled among them': 'integer', 'ROC-AUC': 'number' },
      rows,
    ),
    comparisons: [],
  };
};

export const FOCUSCO: Record<ExperimentName<'focusco'>, Experiment> = {
  variants,
  attributes: sweeping('Figures 2 and 6', 'attributes', [10, 20, 50, 100], (attributes) => ({ attributes })),
  size: sweeping('Figure 3a', 'cluster size', [40, 70, 100, 130], (size) => ({ size })),
  spread: sweeping('Figure 3b', 'spread of the sizes', [0, 30, 60], (sizeSpread) => ({ sizeSpread })),
  unfocused: sweeping('Figure 3c', 'unfocused clusters', [0, 3, 6, 9], (unfocused) => ({ unfocused })),
  overlap: sweeping('Figure 4', 'shared focus attributes', [0, 5, 10], (overlap) => ({ overlap, focusAttributes: 10 })),
  deflated: sweeping('Figure 5', 'deflated attributes', [1, 2, 3, 4, 5], (deflated) => ({ deflated }), 'outlier F1'),
  time,
  'four-area': fourArea,
  disney,
};
