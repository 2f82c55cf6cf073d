// The four questions of Sun, Qu, Chakrabarti and Faloutsos (ICDM 2005), on any meta-path.

import { Random } from '../common/random.js';
import { silentReporter } from '../common/reporter.js';
import { tableOf } from '../common/table.js';
import { short } from '../common/units.js';
import { measureRanking } from '../evaluate/assess.js';
import { mean, setQuality } from '../evaluate/metrics.js';
import { bipartiteGraph, longestRows, rowLength, type Sparse, transpose } from '../graph/matrix/sparse.js';
import type { Vertices } from '../graph/network/network.js';
import { textReader } from '../graph/network/text-column.js';
import { findNamed } from '../graph/network/vertex-finder.js';
import { createEngine, withEngine } from '../graph/paths/engine.js';
import { pathMatrix } from '../graph/paths/path-matrix.js';
import { partitionGraph } from '../indexes/partition/multilevel.js';
import { findAnomalies, meanRowDegree } from '../methods/bipartite/anomalies.js';
import { findNeighbors, type Neighborhood } from '../methods/bipartite/neighbors.js';
import { USUAL_ERROR, USUAL_WALK } from '../methods/bipartite/walk.js';
import { placeGraph, withinParts } from '../methods/bipartite/walk-graph.js';
import { planPath } from '../query/plan/planner.js';
import { drawInjection, withColumns } from '../synthetic/injection.js';
import { type Experiment, required, type Setting, sweep, timed } from './experiment.js';
import type { ExperimentName } from './names.js';

const PAPERS_SOURCES = ['ICDM', 'Jiawei Han', 'Robert De Niro', 'De Niro, Robert'];
const PART_COUNTS = [1, 5, 10, 25, 50, 100];
const SAMPLED_ROWS = 60;
const SAMPLED_COLUMNS = 300;
const INJECTED_COLUMNS = 100;

class Study {
  readonly path: string;
  readonly type: string;
  readonly matrix: Sparse;
  readonly vertices: Vertices;

  constructor(private readonly setting: Setting) {
    const network = required(setting, 'network');
    const path = planPath(network, { name: '--path', text: required(setting, 'path') });
    [this.path, this.type] = [path.text, path.from];
    this.matrix = pathMatrix(createEngine(network), path);
    this.vertices = network.vertices(path.from);
  }

  /** Rows with at least `degree` entries, drawn by seed. */
  sample(matrix: Sparse, degree: number, count: number): number[] {
    return [
      ...new Random(this.setting.seed)
        .permutation(matrix.rowCount)
        .filter((row) => rowLength(matrix, row) >= degree)
        .subarray(0, count),
    ];
  }

  /** One of the paper's own, or else the row with the most entries. */
  get usualSource(): number {
    const name = textReader(this.vertices.names);
    const rows = longestRows(this.matrix, Infinity);
    return rows.find((row) => PAPERS_SOURCES.includes(name(row))) ?? rows[0];
  }

  get sources(): number[] {
    return this.sample(this.matrix, 3, this.setting.count ?? SAMPLED_ROWS);
  }

  get partCounts(): number[] {
    return (this.setting.values ?? PART_COUNTS).filter(
      (parts) => parts <= this.matrix.rowCount + this.matrix.columnCount,
    );
  }

  walk(sources: readonly number[], top: number, parts = 1): Promise<{ result: Neighborhood[]; seconds: number }> {
    const { matrix, vertices, setting } = this;
    const walked =
      parts === 1 ? matrix : withinParts(matrix, partitionGraph(bipartiteGraph(matrix), parts, setting.seed));
    return withEngine(required(setting, 'network'), setting, (engine) => {
      const placed = placeGraph(engine.arena, walked);
      return timed(() =>
        findNeighbors(
          engine,
          placed,
          { ...USUAL_WALK, sources, top, vertices: { names: vertices.names, keys: vertices.keys } },
          silentReporter,
        ),
      );
    });
  }
}

function precision(exact: readonly Neighborhood[], approximate: readonly Neighborhood[], size: number): number {
  const nearest = ({ rows }: Neighborhood): Set<number> => new Set(rows.subarray(0, size));
  return mean(exact.map((truth, i) => setQuality(nearest(approximate[i]), nearest(truth)).recall));
}

const neighbors: Experiment = async (setting) => {
  const study = new Study(setting);
  const [source] =
    setting.of.length > 0
      ? findNamed(required(setting, 'network'), study.type, setting.of, '--of')
      : [study.usualSource];
  const [{ rows, scores }] = (await study.walk([source], 11)).result;
  const name = textReader(study.vertices.names);
  const found = Array.from(rows, (row, i) => ({ name: name(row), relevance: scores[i] })).filter(
    (_, i) => rows[i] !== source,
  );
  return {
    title: `Figure 6: the nearest neighbours of ${name(source)} on ${study.path}`,
    table: tableOf({ name: 'text', relevance: 'number' }, found),
    chart: { kind: 'bar', x: 'name', y: 'relevance' },
    comparisons: [
      {
        paper:
          'Nearest to ICDM are KDD, PAKDD and PKDD; to Jiawei Han, his close collaborators; to Robert De Niro, Billy Crystal and Lisa Kudrow.',
        ours: `Nearest to ${name(source)} are ${found
          .slice(0, 3)
          .map((row) => row.name)
          .join('; ')}.`,
      },
    ],
  };
};

const precisionByParts: Experiment = async (setting) => {
  const study = new Study(setting);
  const { sources } = study;
  const exact = (await study.walk(sources, 10)).result;
  const rows = await sweep(setting, study.partCounts, async (parts) => ({
    parts,
    precision: precision(exact, (await study.walk(sources, 10, parts)).result, 10),
  }));
  const last = rows[rows.length - 1];
  return {
    title: `Figure 7: precision of the 10 nearest against the number of parts, on ${study.path}`,
    note: `The mean over ${sources.length} rows of degree 3 or more. We take "not much" to mean that it stays above 0.7.`,
    table: tableOf({ parts: 'integer', precision: 'number' }, rows),
    chart: { kind: 'line', x: 'parts', y: 'precision' },
    comparisons: [
      {
        paper: 'Precision does not drop much as the parts grow in number.',
        ours: `${short(last.precision)} at ${last.parts} parts.`,
        agrees: last.precision > 0.7,
      },
    ],
  };
};

const precisionBySize: Experiment = async (setting) => {
  const study = new Study(setting);
  const { sources } = study;
  const sizes = setting.values ?? [5, 10, 20, 30, 50];
  const [exact, approximate] = await sweep(setting, [1, 10], (parts) => study.walk(sources, Math.max(...sizes), parts));
  const rows = sizes.map((size) => ({
    'neighbourhood size': size,
    precision: precision(exact.result, approximate.result, size),
  }));
  const least = Math.min(...rows.map((row) => row.precision));
  return {
    title: `Figure 8: precision against the neighbourhood's size, at 10 parts, on ${study.path}`,
    note: `The mean over ${sources.length} rows of degree 3 or more. We take "fairly accurately" to mean above 0.7.`,
    table: tableOf({ 'neighbourhood size': 'integer', precision: 'number' }, rows),
    chart: { kind: 'line', x: 'neighbourhood size', y: 'precision' },
    comparisons: [
      {
        paper: 'Neighbourhoods of different sizes are captured fairly accurately.',
        ours: `The lowest precision is ${short(least)}.`,
        agrees: least > 0.7,
      },
    ],
  };
};

const injection: Experiment = async (setting) => {
  const study = new Study(setting);
  const genuine = study.sample(transpose(study.matrix), 2, setting.count ?? SAMPLED_COLUMNS);
  const first = study.matrix.columnCount;
  const columns = [...genuine, ...Array.from({ length: INJECTED_COLUMNS }, (_, i) => first + i)];
  const results = await sweep(setting, ['paper', 'matched'] as const, (kind) =>
    withEngine(required(setting, 'network'), setting, async (engine) => {
      const drawn = drawInjection(study.matrix, kind, INJECTED_COLUMNS, new Random(setting.seed));
      const matrix = withColumns(study.matrix, drawn);
      const { scores } = await findAnomalies(
        engine,
        matrix,
        placeGraph(engine.arena, matrix),
        { ...USUAL_WALK, columns, error: USUAL_ERROR },
        silentReporter,
      );
      const back = transpose(matrix);
      const items = columns.map((column) => ({
        score: scores[column],
        baseline: meanRowDegree(matrix, back, column),
        isOutlier: column >= first,
      }));
      const [injected, others, auc] = measureRanking(
        items.filter(({ score }) => !Number.isNaN(score)),
        -1,
        INJECTED_COLUMNS,
      );
      return { kind, method: drawn.method, injected: injected.value, genuine: others.value, auc };
    }),
  );
  const rows = results.flatMap(({ kind, auc, ...means }) =>
    (['genuine', 'injected'] as const).map((which) => ({
      injection: kind,
      columns: which,
      'mean normality': means[which],
      'ROC-AUC': auc.value,
      'ROC-AUC of degree alone': auc.degree_baseline,
    })),
  );
  const [paper] = results;
  return {
    title: `Figure 9: injected against genuine columns, on ${study.path}`,
    note: `${genuine.length} sampled genuine columns. The paper's injection has ${paper.method}. We take "a big gap" to mean a factor of 2.`,
    table: tableOf(
      {
        injection: 'text',
        columns: 'text',
        'mean normality': 'number',
        'ROC-AUC': 'number',
        'ROC-AUC of degree alone': 'number',
      },
      rows,
    ),
    chart: { kind: 'bar', x: 'injection', y: 'mean normality', series: 'columns' },
    comparisons: [
      {
        paper: 'There is a big gap between genuine and injected columns.',
        ours: `${short(paper.genuine)} against ${short(paper.injected)}.`,
        agrees: paper.genuine > 2 * paper.injected,
      },
    ],
  };
};

const timeByParts: Experiment = async (setting) => {
  const study = new Study(setting);
  const sources = study.sources.slice(0, 10);
  const time = async (parts: number): Promise<number> => (await study.walk(sources, 10, parts)).seconds;
  await time(1);
  const rows = await sweep(setting, study.partCounts, async (parts) => ({
    parts,
    'milliseconds a source': (1000 * (await time(parts))) / sources.length,
  }));
  const gain = rows[0]['milliseconds a source'] / rows[rows.length - 1]['milliseconds a source'];
  return {
    title: `Figure 10: the time of a walk against the number of parts, on ${study.path}`,
    note: 'Eight exact walks cost as much as one, which leaves a partition less to gain. We take "dramatic" to mean a factor of 5.',
    table: tableOf({ parts: 'integer', 'milliseconds a source': 'number' }, rows),
    chart: { kind: 'line', x: 'parts', y: 'milliseconds a source' },
    comparisons: [
      {
        paper: 'Partitioning reduces the cost dramatically.',
        ours: `By a factor of ${short(gain)} at ${rows[rows.length - 1].parts} parts.`,
        agrees: gain >= 5,
      },
    ],
  };
};

export const BIPARTITE: Record<ExperimentName<'bipartite'>, Experiment> = {
  neighbors,
  'precision-by-parts': precisionByParts,
  'precision-by-size': precisionBySize,
  injection,
  'time-by-parts': timeByParts,
};
