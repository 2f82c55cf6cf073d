// What a release is asked when it is recorded. The record keeps its own copy, so changing this loosens no test.
import { PLAIN_WORDS } from './statements.js';

export const FORMS = [
  'run forms.yaml --artifacts built --format table',
  'run forms.yaml counts --artifacts built --format table --set sizes=[a,c] --set label=set --set counts.out=other.csv',
];

export const SETUP = [
  'generate bibliography --scale 0.0005 --out papers.txt',
  'ingest papers.txt --out papers',
  'generate stream --scale 0.001 --out by-hand/stream.tsv',
  'ingest generated-events.csv --edge source:user,target:user --time time --labels labels --vertices user=generated-attributes.csv --out events',
  'generate planted --size 20 --out graph.gml',
  'ingest graph.gml --out graph',
  'ingest orders.csv --edge shop,product --out orders',
  'inject papers --path author.paper --count 3 --out injected',
  'workload papers --template q1 --count 3 --out q1.txt',
  'index papers --selective --queries q1.txt --out selective',
  'query papers --file q1.txt --index selective --out selective.parquet',
  'query papers --file q1.txt --out baseline.parquet',
  'anomalies orders --path shop.product --shard 1/1 --out shard.parquet',
  'run forms.yaml network --artifacts kept',
];

const OUTLIERS = 'FIND OUTLIERS FROM shop JUDGED BY shop.product';
const MOTIFS = 'FIND OUTLIER MOTIFS (s:shop)-(p:product) FROM {"north", "tea"} VIA shop.product JUDGED BY shop.product';
const WALK = 'orders --path shop.product';
const FOCUS = 'focus graph --exemplars n1 n2 n4 n7 n8';

const WRITTEN = [
  'info orders',
  ...[OUTLIERS, MOTIFS].flatMap((text) => [
    `query orders '${text}'`,
    `query orders '${text}' --explain`,
    `query orders 'EXPLAIN ${text}'`,
    `query orders 'EXPLAIN ANALYZE ${text}'`,
  ]),
  `query orders '${MOTIFS}' --collapse`,
  `query orders '${MOTIFS}' --collapse --explain`,
  `query orders '${MOTIFS}' --groups`,
  `query orders '${OUTLIERS}; ${MOTIFS}'`,
  `neighbors ${WALK} --of north --method plain`,
  `neighbors ${WALK} --of north --partition parts`,
  ...['--explain', '--method push', '--of north', '--partition parts'].map((flags) => `anomalies ${WALK} ${flags}`),
  ...['members', 'communities', 'events'].map((table) => `communities events --only --show ${table}`),
  'communities events --only --explain',
  ...['next', 'transitions', 'classifiers', 'chains'].map((table) => `predict events --show ${table}`),
  ...['--explain', '--show attributes', '--show clusters', '--variant paper'].map((flags) => `${FOCUS} ${flags}`),
  'evaluate odd.parquet --truth injected',
  'evaluate near.parquet --truth near.parquet',
  'evaluate focus.parquet --truth graph.outliers.csv',
  'diff baseline.parquet selective.parquet',
  'diff odd.parquet odd.parquet',
  'diff near.parquet near.parquet',
  'diff motifs.parquet motifs.parquet',
  'archive baseline.parquet --into history --date 2024-01-01',
  'merge shard.parquet',
];

const each = (names, rest) => names.split(' ').map((name) => `${name} ${rest}`.trim());
const EXPERIMENTS = [
  'netout/toy',
  'netout/lof papers --count 1 --truth papers.outliers.csv',
  ...each('netout/measures netout/cases', 'papers --count 1'),
  ...each(
    'netout/strategies netout/breakdown netout/threshold-time netout/threshold-size',
    '--results baseline.parquet selective.parquet',
  ),
  ...each(
    'bipartite/neighbors bipartite/precision-by-parts bipartite/precision-by-size bipartite/injection bipartite/time-by-parts',
    'papers --path author.paper --count 2 --values 2',
  ),
  ...each(
    'motifs/case motifs/groups motifs/measures motifs/paths motifs/time-by-size motifs/time-by-length motifs/degrees',
    'papers --count 1',
  ),
  ...each(
    'cotiles/size cotiles/lifetimes cotiles/weights cotiles/distribution cotiles/transitions cotiles/classifiers cotiles/chains',
    'events',
  ),
  'cotiles/planted events --truth odd-users.csv',
  ...each('focusco/variants focusco/attributes focusco/size', '--count 1 --values 20'),
  ...each('focusco/spread focusco/unfocused focusco/overlap focusco/deflated', '--count 1 --values 1'),
  'focusco/time --values 1',
  // Generated authors.
  "focusco/four-area papers --of 'Teo Moruton' 'Felix Noresez' 'Tara Calikvic'",
  'focusco/disney events --truth odd-users.csv --count 1',
];

export const RESULTS = [
  `partition ${WALK} --parts 2 --out parts --format json`,
  `neighbors ${WALK} --of north --out near.parquet`,
  'anomalies injected --path author.paper --top all --threads 1 --out odd.parquet',
  `query orders '${MOTIFS} BOTTOM 3' --out motifs.parquet`,
  `${FOCUS} --out focus.parquet`,
  'communities events --out scores.parquet',
  ...['members', 'communities', 'events'].map((table) => `scores.${table}.parquet`),
  ...[...WRITTEN, ...EXPERIMENTS.map((words) => `experiment ${words} --threads 1`)].map(
    (line) => `${line} --out rows.parquet`,
  ),
  ...['papers', 'by-hand/stream', 'graph'].map((name) => `${name}.outliers.csv`),
  'history/latest/changes.parquet',
  'kept/forms/runs/*/timing.parquet',
  ...[
    'fetch --sources sources.yaml',
    'fetch by-hand --sources sources.yaml --into .',
    'status forms.yaml --artifacts kept',
    'run forms.yaml --artifacts kept --dry-run',
    'verify kept',
    'clean forms.yaml --artifacts kept',
  ].map((line) => `${line} --format json`),
];

const BY = 'JUDGED BY author.paper.venue';
const SETS = [
  'author',
  'author{"Author 1", "Author 2", "Author 5"}',
  'author{KEY "a1", key "a2", "a3"}',
  'author("Author 1").paper.author',
  "author{'author 1'}.paper.author",
  'author{“Author 1”, ‘Author 2’, „Author 3“}',
  'term{"cafe"}.paper.author',
  'term{"Caf\\u00e9", "say \\"x\\"", \'it\\\'s\', "back\\\\slash"}.paper.author',
  'paper{"p4"}.[cites].paper.author',
  'paper{"p1"}.[^cites].paper.author',
  'paper{"p1"}.[ ^ cites ].paper.author',
  'author{"a1"} UNION author{"a2"} UNION author{"a3"}',
  'author EXCEPT author{"a1"} UNION author{"a1"}',
  'author{"a1"} UNION author{"a2", "a3"} INTERSECT author{"a3", "a4"}',
  '(author{"a1"} UNION author{"a2", "a3"}) INTERSECT author{"a2", "a3"}',
  '(venue{"v0"} UNION venue{"v1"}).paper.author',
  'author AS a',
  'author AS a WHERE COUNT(a.paper) >= 6',
  'author WHERE COUNT(author.paper.venue) > 1',
  'author AS a WHERE a.name != "Author 1"',
  'author AS a WHERE COUNT(a.paper) > 5 UNION author{"a0"}',
];
const CONDITIONS = [
  ...['=', '==', '!=', '<>', '≠', '<', '<=', '≤', '>', '>=', '≥'].map((sign) => `p.year ${sign} 2003`),
  ...['-1', '.5', '2010.5', '2.01e3'].map((number) => `p.year > ${number}`),
  'p.kind = "short"',
  'p.`page count` > 6',
  'NOT p.year < 2005',
  'NOT NOT p.year < 2005',
  'p.year < 2003 OR p.year > 2010 AND p.kind = "short"',
  '(p.year < 2003 OR p.year > 2010) AND NOT p.kind = "short"',
  'COUNT(p.[^cites].paper) > 0',
];
const ENDINGS = [
  ...['NETOUT', 'PATHSIM', 'COSSIM'].map((measure) => `${BY} USING ${measure}`),
  ...['TOP 1', 'TOP ALL', 'USING COSSIM TOP 3;'].map((words) => `${BY} ${words}`),
  `COMPARED TO author{"a1", "a2"} ${BY}`,
  `COMPARED TO venue{"v1"}.paper.author AS r WHERE COUNT(r.paper) > 1 ${BY}`,
  `${BY}, author.paper.term`,
  `${BY} : 0.5, author.paper.term:3, author.paper : 0`,
  'JUDGED BY author.paper.[cites].paper.venue',
  'JUDGED BY author.paper.[^cites].paper',
];
const PAIR = '(a:author)-(p:paper)';
const START = '{"a0", "p0"} VIA author.paper.author';
const MOTIF_BODIES = [
  ...['', 'USING MOS', 'USING PATHSIM', 'USING COSSIM', 'TOP 2', 'TOP ALL', 'BOTTOM 2', 'BOTTOM ALL;'].map((words) =>
    `${PAIR} FROM ${START} ${BY} ${words}`.trim(),
  ),
  `${PAIR} IN {KEY "a0", KEY "p0"}, {"Author 1", "p1"} VIA author.paper, paper.venue.paper ${BY} : 2, paper.term`,
  `${PAIR} FROM ${START} COMPARED TO {"a1", "p1"} VIA paper.term.paper ${BY}`,
  `${PAIR}-(v:venue) FROM {"a0", "p0", "v0"} VIA author.paper ${BY}`,
  `${PAIR}, (p)-(v:venue), (p)-(t:term) FROM {"a0", "p0", "v0", "t0"} VIA author.paper ${BY}`,
  '(p:paper)-[cites]-(q:paper) FROM {"p1", "p0"} VIA paper.venue.paper JUDGED BY paper.term',
  '(p:paper)-[^cites]-(q:paper) FROM {"p0", "p1"} VIA paper.[^cites].paper JUDGED BY paper.term',
  '(p:paper)-[cites]-(q:paper)-(t:term)-(p) FROM {"p2", "p0", "t2"} VIA paper.term JUDGED BY paper.venue',
];

/** The word in every place where a name can stand, above all just before and after the end of a clause. */
const usesOf = (word) => [
  `FIND OUTLIERS FROM ${word} JUDGED BY ${word}.author`,
  `FIND OUTLIERS IN ${word}{"x0", "x1"} COMPARED TO ${word} JUDGED BY ${word}.author : 2, ${word}.[${word}].venue TOP 2`,
  `FIND OUTLIERS FROM ${word}("x0").author.${word} EXCEPT ${word}{"x2"} JUDGED BY ${word}.author.${word} USING COSSIM`,
  `FIND OUTLIERS FROM author AS ${word} JUDGED BY author.${word} TOP 3`,
  `FIND OUTLIERS FROM author AS ${word} WHERE COUNT(${word}.${word}) > 1 JUDGED BY author.${word}`,
  `FIND OUTLIERS FROM paper AS ${word} WHERE ${word}.${word} > 2 JUDGED BY paper.term TOP 3`,
  `FIND OUTLIER MOTIFS (${word}:${word})-(a:author) FROM {"x0", "a0"} VIA author.${word} JUDGED BY ${word}.author TOP 3`,
];

export const STATEMENTS = [
  ...SETS.map((set) => `FIND OUTLIERS FROM ${set} ${BY}`),
  ...CONDITIONS.map((test) => `FIND OUTLIERS FROM paper AS p WHERE ${test} JUDGED BY paper.term TOP 3`),
  ...ENDINGS.map((ending) => `FIND OUTLIERS IN author ${ending}`),
  ...MOTIF_BODIES.map((body) => `FIND OUTLIER MOTIFS ${body}`),
  ...['EXPLAIN', 'EXPLAIN ANALYZE'].flatMap((mode) => [
    `${mode} FIND OUTLIERS FROM author ${BY}`,
    `${mode} FIND OUTLIER MOTIFS ${MOTIF_BODIES[0]}`,
  ]),
  'find outliers from AUTHOR judged by Author.Paper.Venue top 2',
  'FIND OUTLIERS FROM `author` JUDGED BY author . `paper` . venue TOP 2',
  `// a comment\n;FIND OUTLIERS -- another\r\n\tFROM author ${BY} TOP 2;;`,
  ['a1', 'a2', 'a3'].map((key) => `FIND OUTLIERS FROM author{"${key}"}.paper.author ${BY} TOP 2;`).join('\n'),
  `FIND OUTLIERS FROM author ${BY} TOP 2; FIND OUTLIER MOTIFS ${MOTIF_BODIES[0]} TOP 2`,
  ...PLAIN_WORDS.flatMap(usesOf),
];
