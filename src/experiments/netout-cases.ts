// Tables 2, 3 and 5 of Kuck, Zhuang, Yan, Cam and Han (EDBT 2015), and the comparison with LOF of their discussion.
import { InputError } from '../common/errors.js';
import { silentReporter } from '../common/reporter.js';
import { type Row, tableOf, toRows } from '../common/table.js';
import { short } from '../common/units.js';
import { localOutlierFactors } from '../evaluate/local-outlier-factor.js';
import { mean, rankingQuality } from '../evaluate/metrics.js';
import { longestRows, rowLength, rowOf } from '../graph/matrix/sparse.js';
import { findRows, textReader } from '../graph/network/text-column.js';
import { findNamed } from '../graph/network/vertex-finder.js';
import { createEngine, type Engine } from '../graph/paths/engine.js';
import { NetworkBuilder } from '../ingest/network/network-builder.js';
import { sliceOf } from '../ingest/text/slice.js';
import { answer } from '../query/answer.js';
import { quote } from '../query/syntax/quote.js';
import { type Experiment, matrixOf, required, type Setting } from './experiment.js';

const MEASURES = ['NetOut', 'PathSim', 'CosSim'];
/** Table 1: papers in VLDB, KDD, STOC and SIGGRAPH. Then Table 2: the three scores. */
const TOY = {
  Sarah: [
    [10, 10, 1, 1],
    [100, 100, 100],
  ],
  Rob: [
    [0, 1, 20, 20],
    [6.24, 9.97, 12.43],
  ],
  Lucy: [
    [0, 5, 10, 10],
    [31.11, 32.79, 32.83],
  ],
  Joe: [
    [0, 0, 0, 2],
    [50, 1.94, 7.04],
  ],
  Emma: [
    [0, 0, 0, 30],
    [3.33, 5.44, 7.04],
  ],
};
const MOST_LOF_CANDIDATES = 1000;
const MOST_PLANTED = 50;

async function ask(engine: Engine, text: string, reasons = false): Promise<Row[]> {
  return toRows((await answer(engine, { name: 'the experiment', text }, { reporter: silentReporter, reasons })).table);
}

/** The vertex that the user names, else the paper's, else the one with the most papers. */
function anchor(
  setting: Setting,
  engine: Engine,
  type: string,
  named: readonly string[],
  papers: string,
): { name: string; set: string } {
  const network = required(setting, 'network');
  const { names, keys } = network.vertices(type);
  const [vertex] = [
    ...findNamed(network, type, named, type),
    ...(findRows(names, [papers]).get(papers) ?? []),
    ...longestRows(matrixOf(engine, `${type}.paper`), 1),
  ];
  return { name: textReader(names)(vertex), set: `${type}{KEY ${quote(textReader(keys)(vertex))}}.paper.author` };
}

export const toy: Experiment = async () => {
  const builder = new NetworkBuilder();
  const [authors, venues] = [builder.vertices('author'), builder.vertices('venue')];
  const links = builder.links(authors, venues);
  const records = [
    ...Object.entries(TOY).map(([name, [counts]]) => ({ name, counts })),
    ...Array.from({ length: 100 }, (_, i) => ({ name: `Reference ${i}`, counts: TOY.Sarah[0] })),
  ];
  for (const { name, counts } of records) {
    for (const [venue, count] of counts.entries())
      links.table.weights.set(links.add(authors.add(sliceOf(name)), venues.add(sliceOf(String(venue)))), count);
  }
  const five = `author{${Object.keys(TOY).map(quote)}}`;
  const found = await ask(
    createEngine(builder.finish(), { threads: 1 }),
    MEASURES.map(
      (measure) =>
        `FIND OUTLIERS FROM ${five} COMPARED TO author EXCEPT ${five} JUDGED BY author.venue USING ${measure};`,
    ).join(''),
  );
  const rows = found.map(({ query, name, score }) => ({
    measure: MEASURES[Number(query) - 1],
    name,
    score: Number(score),
    paper: TOY[name as keyof typeof TOY][1][Number(query) - 1],
  }));
  const equal = rows.filter(({ score, paper }) => Math.abs(score - paper) <= 0.005).length;
  return {
    title: 'Table 2: the three measures on a toy example',
    data: "the paper's Table 1",
    table: tableOf({ measure: 'text', name: 'text', score: 'number', paper: 'number' }, rows),
    chart: { kind: 'bar', x: 'name', y: 'score', series: 'measure' },
    comparisons: [
      {
        paper: 'Fifteen scores, in the column "paper".',
        ours: `${equal} of them come out to the last digit.`,
        agrees: equal === rows.length,
      },
    ],
  };
};

export const measures: Experiment = async (setting) => {
  const engine = createEngine(required(setting, 'network'), { threads: 1 });
  const { name, set } = anchor(setting, engine, 'author', setting.of, 'Christos Faloutsos');
  const found = await ask(
    engine,
    MEASURES.map((measure) => `FIND OUTLIERS FROM ${set} JUDGED BY author.paper.venue USING ${measure} TOP 5;`).join(
      '',
    ),
  );
  const written = matrixOf(engine, 'author.paper');
  const ids = findRows(
    engine.network.vertices('author').keys,
    found.map(({ key }) => String(key)),
  );
  const rows = found.map(
    (row): Row => ({
      ...row,
      measure: MEASURES[Number(row.query) - 1],
      papers: rowLength(written, ids.get(String(row.key))?.[0] as number),
    }),
  );
  const [netOut, ...others] = MEASURES.map((measure) =>
    mean(rows.filter((row) => row.measure === measure).map(({ papers }) => Number(papers))),
  );
  return {
    title: `Table 3: the oddest co-authors of ${name}, by each measure`,
    table: tableOf<string>(
      { measure: 'text', rank: 'integer', name: 'text', score: 'number', papers: 'integer' },
      rows,
    ),
    comparisons: [
      {
        paper:
          "NetOut's outliers are established, with some 30 to 300 papers; those of PathSim and CosSim have under 2.",
        ours: `NetOut's have ${short(netOut)} papers on average, PathSim's ${short(others[0])} and CosSim's ${short(others[1])}.`,
        agrees: netOut > 3 * Math.max(...others),
      },
    ],
  };
};

export const cases: Experiment = async (setting) => {
  const engine = createEngine(required(setting, 'network'), { threads: 1 });
  const [author, venue] = [
    anchor(setting, engine, 'author', setting.of, 'Christos Faloutsos'),
    anchor(setting, engine, 'venue', setting.within, 'KDD'),
  ];
  const questions = [
    [`co-authors of ${author.name}, by venues`, `${author.set} JUDGED BY author.paper.venue`],
    [`co-authors of ${author.name}, by co-authors`, `${author.set} JUDGED BY author.paper.author`],
    [`authors of ${venue.name}, by venues`, `${venue.set} JUDGED BY author.paper.venue`],
  ];
  const rows = (await ask(engine, questions.map(([, text]) => `FIND OUTLIERS FROM ${text};`).join(''), true)).map(
    (row): Row => ({ ...row, question: questions[Number(row.query) - 1][0] }),
  );
  const both = rows.filter(
    (row) => row.query === 1 && rows.some((other) => other.query === 2 && other.key === row.key),
  ).length;
  return {
    title: 'Table 5: three questions, and their ten outliers',
    note: 'We take "substantially different" to mean at most three in common.',
    table: tableOf<string>({ question: 'text', rank: 'integer', name: 'text', score: 'number', reason: 'text' }, rows),
    comparisons: [
      {
        paper:
          'Judged by venues and by co-authors, the outliers are substantially different: they have one author in common.',
        ours: `They have ${both} in common.`,
        agrees: both <= 3,
      },
    ],
  };
};

/** The paper gives no figure and no truth, so this takes planted outliers, each among the co-authors of its busiest co-author. */
export const lof: Experiment = async (setting) => {
  const [network, truth] = [required(setting, 'network'), required(setting, 'truth')];
  const engine = createEngine(network, { threads: 1 });
  const [coauthors, venues] = [matrixOf(engine, 'author.paper.author'), matrixOf(engine, 'author.paper.venue', false)];
  const key = textReader(network.vertices('author').keys);
  const planted = findNamed(network, 'author', [...truth].slice(0, MOST_PLANTED), '--truth');
  const hosts = new Set(
    planted.map((author) =>
      rowOf(coauthors, author).reduce((a, b) => (rowLength(coauthors, b) > rowLength(coauthors, a) ? b : a)),
    ),
  );
  const qualities: Record<string, number[]> = {};
  for (const host of hosts) {
    const members = [...rowOf(coauthors, host)];
    if (members.length > MOST_LOF_CANDIDATES || members.every((member) => truth.has(key(member)))) continue;
    const record = (method: string, suspicions: [string, number][]): void => {
      qualities[method] = [
        ...(qualities[method] ?? []),
        rankingQuality(
          suspicions.map(([own, suspicion]) => ({ suspicion, isOutlier: truth.has(own) })),
          1,
        ).averagePrecision,
      ];
    };
    for (const measure of MEASURES) {
      const rows = await ask(
        engine,
        `FIND OUTLIERS FROM author{KEY ${quote(key(host))}}.paper.author JUDGED BY author.paper.venue USING ${measure} TOP ALL`,
      );
      record(
        measure,
        rows.map((row) => [String(row.key), -Number(row.score ?? Infinity)]),
      );
    }
    const rows = members.map(
      (member) =>
        new Map(Array.from(rowOf(venues, member), (venue, i) => [venue, venues.values[venues.offsets[member] + i]])),
    );
    record(
      'LOF',
      localOutlierFactors(rows).map((factor, i) => [key(members[i]), factor]),
    );
  }
  if (!qualities.LOF)
    throw new InputError(
      'No true outlier has a co-author with other co-authors, so there is nothing to rank. Check --truth.',
    );
  const [own, other] = [mean(qualities.NetOut), mean(qualities.LOF)];
  return {
    title: 'NetOut beside LOF, on planted outliers',
    note: `Means over ${qualities.LOF.length} sets of co-authors. LOF takes 10 neighbours, by the distance between counts of papers by venue.`,
    table: tableOf(
      { method: 'text', 'average precision': 'number' },
      Object.entries(qualities).map(([method, values]) => ({ method, 'average precision': mean(values) })),
    ),
    chart: { kind: 'bar', x: 'method', y: 'average precision' },
    comparisons: [
      {
        paper: 'LOF does not give better results than NetOut; there is no figure.',
        ours: `An average precision of ${short(other)} against NetOut's ${short(own)}.`,
        agrees: other <= own,
      },
    ],
  };
};
