import { InputError } from '../common/errors.js';
import { silentReporter } from '../common/reporter.js';
import { type Row, toRows } from '../common/table.js';
import { clusterQuality } from '../evaluate/assess.js';
import { mean } from '../evaluate/metrics.js';
import type { Truth } from '../evaluate/truth.js';
import { rowOf } from '../graph/matrix/sparse.js';
import { textReader } from '../graph/network/text-column.js';
import { findNamed } from '../graph/network/vertex-finder.js';
import { createEngine, type Engine } from '../graph/paths/engine.js';
import { partitionGraph } from '../indexes/partition/multilevel.js';
import { distanceIn } from '../methods/focusco/attribute.js';
import { edgePath, readAttributes, simpleGraph } from '../methods/focusco/attributed-graph.js';
import { answerFocus, type FocusQuestion } from '../methods/focusco/focus-question.js';
import { USUAL_MAX_SIZE } from '../methods/focusco/limit.js';
import { inferFocus } from '../methods/focusco/weights.js';
import { planPath } from '../query/plan/planner.js';
import { PlantedGenerator } from '../synthetic/planted.js';
import { type PlantedSettings, USUAL_PLANTED } from '../synthetic/planted-settings.js';
import { timed } from './experiment.js';

interface Case {
  readonly engine: Engine;
  readonly settings: PlantedSettings;
  readonly exemplars: readonly string[];
  readonly truth: Required<Pick<Truth, 'outliers' | 'clusters'>>;
  readonly seed: number;
}

/** Exemplars that agree on nothing find nothing. */
async function focusRows({ engine, exemplars, seed }: Case, changes: Partial<FocusQuestion>): Promise<Row[]> {
  try {
    return toRows(
      (
        await answerFocus(
          engine,
          { exemplars, variant: 'robust', maxSize: USUAL_MAX_SIZE, seed, ...changes },
          planPath,
          silentReporter,
        )
      ).vertices,
    );
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** As in the paper, the partitioner is told the number of clusters, and its parts that overlap the true ones most are taken. */
function partitionRows({ engine, settings, exemplars: names, truth, seed }: Case, isWeighted: boolean): Row[] {
  const { network } = engine;
  const lists = simpleGraph(engine, edgePath(network, undefined, planPath));
  const count = lists.offsets.length - 1;
  const values = new Float64Array(lists.columns.length).fill(1);
  if (isWeighted) {
    const exemplars = findNamed(network, 'node', names, 'exemplars');
    const attributes = readAttributes(
      engine,
      'node',
      {
        chosen: [],
        ignored: [],
        required: [],
        exemplars,
        sparseByPresence: false,
      },
      planPath,
    );
    const distance = distanceIn(inferFocus(attributes, { variant: 'paper', exemplars, seed }, () => {}));
    for (let vertex = 0; vertex < count; vertex++)
      for (const [i, other] of rowOf(lists, vertex).entries())
        values[lists.offsets[vertex] + i] = 1 / (1 + distance(vertex, other));
  }
  const partCount = settings.focused + settings.otherFocused + settings.unfocused;
  const parts = partitionGraph({ ...lists, values, rowCount: count, columnCount: count }, partCount, seed);
  const key = textReader(network.vertices('node').keys);
  const overlaps = new Uint32Array(partCount);
  for (const [vertex, part] of parts.entries()) overlaps[part] += Number(truth.clusters.get(key(vertex)) !== '');
  const best = [...overlaps.keys()].sort((a, b) => overlaps[b] - overlaps[a]).slice(0, settings.focused);
  return [...parts].flatMap((part, vertex) =>
    best.includes(part) ? [{ key: key(vertex), role: 'member', cluster: part }] : [],
  );
}

export const METHODS = {
  robust: (one: Case) => focusRows(one, {}),
  'as printed': (one: Case) => focusRows(one, { variant: 'paper' }),
  'uniform weights': (one: Case) =>
    focusRows(one, { weights: Array.from({ length: one.settings.attributes }, (_, k) => `a${k + 1}=1`) }),
  'partitioner, weighted': async (one: Case) => partitionRows(one, true),
  partitioner: async (one: Case) => partitionRows(one, false),
};

export type Method = keyof typeof METHODS;
export type Outcome = {
  readonly method: Method;
  readonly NMI: number;
  readonly 'outlier F1': number;
  readonly seconds: number;
  readonly edges: number;
  readonly clusters: number;
};

/** Each method's means over `count` generated graphs. */
export async function meanOutcomes(
  methods: readonly Method[],
  changes: Partial<PlantedSettings>,
  firstSeed: number,
  count: number,
  scale = 1,
): Promise<Outcome[]> {
  const settings = { ...USUAL_PLANTED, ...changes };
  const outcomes: Outcome[] = [];
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const generator = new PlantedGenerator(settings, scale, seed);
    const one = {
      engine: createEngine(generator.network(), { threads: 1 }),
      settings,
      exemplars: generator.exemplars,
      truth: generator.known(),
      seed,
    };
    for (const method of methods) {
      const { result, seconds } = await timed(() => METHODS[method](one));
      const { nmi = 0, f1 } = clusterQuality(result, one.truth);
      outcomes.push({
        method,
        NMI: nmi,
        'outlier F1': f1,
        seconds,
        edges: one.engine.network.schema.relations[0].count,
        clusters: new Set(result.map(({ cluster }) => cluster)).size,
      });
    }
  }
  return methods.map((method) => {
    const of = (measure: Exclude<keyof Outcome, 'method'>): number =>
      mean(outcomes.filter((outcome) => outcome.method === method).map((outcome) => outcome[measure]));
    return {
      method,
      NMI: of('NMI'),
      'outlier F1': of('outlier F1'),
      seconds: of('seconds'),
      edges: of('edges'),
      clusters: of('clusters'),
    };
  });
}
