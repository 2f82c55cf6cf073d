// The experiments of Yu, Xia, Sun, Tang, Yan and Lee on outlier motifs.

import { memo } from '../common/memo.js';
import { type Row, tableOf } from '../common/table.js';
import { formatCount, short } from '../common/units.js';
import { rowLength } from '../graph/matrix/sparse.js';
import { type Experiment, matrixOf, sweep } from './experiment.js';
import { BOTH_PATHS, studies } from './motif-study.js';
import type { ExperimentName } from './names.js';

const MOTIF_COLUMNS = { rank: 'integer', a: 'text', b: 'text', t: 'text', score: 'number' } as const;

function shared(first: readonly Row[], second: readonly Row[]): number {
  const identity = ({ a_key, b_key, t_key }: Row): string => JSON.stringify([a_key, b_key, t_key]);
  return first.filter((row) => second.some((other) => identity(other) === identity(row))).length;
}

const caseStudy: Experiment = async (setting) => {
  const [study] = studies(setting, 1);
  const [odd, usual] = [await study.ask(`${BOTH_PATHS} TOP 10`), await study.ask(`${BOTH_PATHS} BOTTOM 10`)];
  const rows = [
    ...odd.rows.map((row): Row => ({ ...row, end: 'oddest' })),
    ...usual.rows.map((row): Row => ({ ...row, end: 'most similar' })),
  ];
  return {
    title: `Tables II and III: the oddest and the most similar motifs around ${study.start.names}, in ${study.venue}`,
    table: tableOf<string>({ end: 'text', ...MOTIF_COLUMNS }, rows),
    comparisons: [
      {
        paper:
          '11,219 motifs with MOS from 58.9 to 1,931 in Mobile Networks and Applications; 26,782 from 34.8 to 7,727 in TKDE.',
        ours: `${formatCount(odd.motifs)} motifs with MOS from ${short(Number(odd.rows[0].score))} to ${short(Number(usual.rows[0].score))}.`,
      },
    ],
  };
};

const groups: Experiment = async (setting) => {
  const [study] = studies(setting, 1);
  const { rows } = await study.ask(`${BOTH_PATHS} TOP ALL`, { groups: true });
  const oddest = ['term', 'author'].flatMap((type) =>
    rows.filter((row) => row.group === 1 && row.type === type).slice(0, 10),
  );
  const kept = rows.filter((row) => oddest.some(({ type, key }) => type === row.type && key === row.key));
  return {
    title: `Figures 4 and 5: where the vertices of the oddest motifs lie among ten score groups, in ${study.venue}`,
    note: 'The ten commonest terms and authors of group 1, which holds the oddest tenth of the motifs.',
    table: tableOf<string>(
      { type: 'text', vertex: 'text', group: 'integer', motifs: 'integer' },
      kept.map((row): Row => ({ ...row, vertex: `${row.name} (${row.type})` })),
    ),
    chart: { kind: 'grid', x: 'group', y: 'vertex', series: 'motifs' },
    comparisons: [],
  };
};

const measures: Experiment = async (setting) => {
  const [study] = studies(setting, 1);
  const lists = await sweep(setting, ['MOS', 'PathSim', 'CosSim'], async (measure) =>
    (await study.ask(`${BOTH_PATHS} USING ${measure}`)).rows.map((row): Row => ({ ...row, measure })),
  );
  const overlaps = lists.slice(1).map((list) => shared(lists[0], list));
  return {
    title: `Tables V to VIII: the ten oddest motifs by each measure, in ${study.venue}`,
    table: tableOf<string>({ measure: 'text', ...MOTIF_COLUMNS }, lists.flat()),
    comparisons: [
      {
        paper: 'PathSim and CosSim share 8 to 10 of their ten oddest motifs with MOS.',
        ours: `PathSim shares ${overlaps[0]}, and CosSim ${overlaps[1]}.`,
        agrees: Math.min(...overlaps) >= 8,
      },
    ],
  };
};

const paths: Experiment = async (setting) => {
  const [study] = studies(setting, 1);
  const lists = await sweep(setting, [BOTH_PATHS, 'author.term'], async (paths) =>
    (await study.ask(paths)).rows.map((row): Row => ({ ...row, paths })),
  );
  const overlap = shared(lists[0], lists[1]);
  return {
    title: `Figure 9: the ten oddest motifs by two paths and by one, in ${study.venue}`,
    table: tableOf<string>({ paths: 'text', ...MOTIF_COLUMNS }, lists.flat()),
    comparisons: [
      {
        paper: 'One path gives totally different results from two.',
        ours: `They share ${overlap} of their ten oddest motifs.`,
        agrees: overlap <= 2,
      },
    ],
  };
};

/** The quickest counts, since the first ones also pay for compiling the code. */
const TRIALS = 6;

const timeBySize: Experiment = async (setting) => {
  const rows = await sweep(
    setting,
    studies(setting, 5).sort((a, b) => a.edges - b.edges),
    async (study) => {
      const trials = [];
      for (let trial = 0; trial < TRIALS; trial++) trials.push(await study.ask(`${BOTH_PATHS} BOTTOM 1`));
      const [{ rows, motifs, seconds }] = trials.sort((a, b) => a.seconds - b.seconds);
      return {
        venue: study.venue,
        edges: study.edges,
        motifs,
        milliseconds: 1000 * seconds,
        'largest MOS': rows[0].score,
      };
    },
  );
  const [first, last] = [rows[0], rows[rows.length - 1]];
  return {
    title: "Figure 6: a query's time against the size of the venue's network",
    table: tableOf(
      { venue: 'text', edges: 'integer', motifs: 'integer', milliseconds: 'number', 'largest MOS': 'number' },
      rows,
    ),
    chart: { kind: 'line', x: 'edges', y: 'milliseconds' },
    comparisons: [
      {
        paper: 'Time grows with the number of edges, from 8,760 to 91,801.',
        ours: `${short(first.milliseconds)} ms at ${formatCount(first.edges)} edges, and ${short(last.milliseconds)} ms at ${formatCount(last.edges)}.`,
        agrees: rows.length > 1 ? last.milliseconds > first.milliseconds : undefined,
      },
    ],
  };
};

const timeByLength: Experiment = async (setting) => {
  const lengths = [3, 5, 7, 9];
  const byVenue = await sweep(setting, studies(setting, 3), async (study) => {
    await study.ask(BOTH_PATHS);
    const rows = [];
    for (const length of lengths) {
      const half = Array.from({ length: (length + 1) / 2 }, (_, i) => (i % 2 === 0 ? 'author' : 'term')).join('.');
      rows.push({
        venue: study.venue,
        'types in the whole path': length,
        milliseconds: 1000 * (await study.ask(half)).seconds,
      });
    }
    return rows;
  });
  const growth = Math.max(...byVenue.map((rows) => rows[rows.length - 1].milliseconds / rows[0].milliseconds));
  return {
    title: "Figure 7: a query's time against the length of its path",
    note: 'A path of 3 types is author-term-author. We take "slight" to mean under a factor of 3.',
    table: tableOf({ venue: 'text', 'types in the whole path': 'integer', milliseconds: 'number' }, byVenue.flat()),
    chart: { kind: 'line', x: 'types in the whole path', y: 'milliseconds', series: 'venue', log: 'y' },
    comparisons: [
      {
        paper: 'Time grows only slightly with the length.',
        ours: `By a factor of up to ${short(growth)} from 3 types to 9.`,
        agrees: growth < 3,
      },
    ],
  };
};

const degrees: Experiment = async (setting) => {
  const rows = studies(setting, 3).flatMap(({ engine, venue }) =>
    ['author', 'term'].flatMap((type) => {
      const matrices = ['author', 'term'].map((other) => matrixOf(engine, `${type}.${other}`));
      const counts = new Map<number, { vertices: number }>();
      for (let vertex = 0; vertex < matrices[0].rowCount; vertex++) {
        const degree = rowLength(matrices[0], vertex) + rowLength(matrices[1], vertex);
        memo(counts, 2 ** Math.ceil(Math.log2(Math.max(1, degree))), () => ({ vertices: 0 })).vertices++;
      }
      return [...counts]
        .sort(([a], [b]) => a - b)
        .map(([degree, { vertices }]) => ({ network: `${venue}: ${type}s`, 'degree, up to': degree, vertices }));
    }),
  );
  return {
    title: 'Figure 8: the degrees of authors and terms',
    table: tableOf({ network: 'text', 'degree, up to': 'integer', vertices: 'integer' }, rows),
    chart: { kind: 'line', x: 'degree, up to', y: 'vertices', series: 'network', log: 'xy' },
    comparisons: [],
  };
};

export const MOTIFS: Record<ExperimentName<'motifs'>, Experiment> = {
  case: caseStudy,
  groups,
  measures,
  paths,
  'time-by-size': timeBySize,
  'time-by-length': timeByLength,
  degrees,
};
