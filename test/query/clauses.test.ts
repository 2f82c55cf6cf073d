import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { createNetwork, query } from '../../src/index.js';
import { Session } from '../../src/query/session.js';
import { quote, quotePath, quoteVertex, quoteWord } from '../../src/query/syntax/quote.js';
import { commandIn } from '../support/command.js';
import { scratchFolders } from '../support/files.js';

const folder = scratchFolders()();
const oddpath = commandIn(folder);
const AWKWARD = 'a `b`, "c"]; -- d';
const visits = (source, target, count, time, weight = 1) => Array(count).fill({ source, target, time, weight });
const records = (scale = 1) => ({
  vertices: {
    user: ['mover', 'steady', 'thin', 'late', AWKWARD].map((key, i) => ({
      key,
      score: i,
      count: i,
      not: i,
      [AWKWARD]: key[0],
      paid: i > 0,
    })),
  },
  relations: [
    {
      from: 'user',
      to: 'host',
      name: 'visited',
      edges: [
        ...visits('mover', 'a', 30, '2020-01-01', scale),
        ...visits('mover', 'a', 8, '2020-02-01', scale),
        ...visits('mover', 'b', 22, '2020-02-01', scale),
        ...visits('steady', 'a', 50, '2020-01-01', scale),
        ...visits('steady', 'a', 5, '2020-02-01', scale),
        ...visits('thin', 'a', 1, '2020-01-01', 900 * scale),
        ...visits('thin', 'b', 1, '2020-02-01', 900 * scale),
        ...visits('late', 'b', 3, '2020-02-01', scale),
      ],
    },
    { from: 'host', to: 'zone', edges: [{ source: 'a', target: 'z' }] },
  ],
});
let session = null;

beforeAll(async () => {
  await createNetwork(records()).save(join(folder, 'net'));
  session = new Session({ network: join(folder, 'net') });
});
afterAll(() => session.close());

const ask = (text, network = createNetwork(records())) => query({ network, text });
const CHANGED = 'FIND OUTLIERS FROM user DURING LAST 7 DAYS COMPARED TO OWN PAST JUDGED BY user.host USING';
const EACH = 'FOR EACH host AS g FIND OUTLIERS FROM g.user JUDGED BY user.host';

it('puts a real change before a whole one of two links, at any scale of the weights', async () => {
  const rows = await ask(`${CHANGED} CONTRAST`);
  expect(rows.map(({ key }) => key)).toEqual(['mover', 'thin', 'steady']);
  for (const [i, { score }] of (await ask(`${CHANGED} CONTRAST`, createNetwork(records(0.01)))).entries())
    expect(score).toBeCloseTo(rows[i].score, 12);
});

it('counts those without a past or a present, and gives reasons', async () => {
  const { stdout, stderr } = await oddpath.ok('query', 'net', `${CHANGED} CONTRAST`, '--explain', '--format', 'csv');
  expect(stderr).toContain('Left out 2 of 5 candidates');
  expect(stdout).toContain('73% in b, against 0% before; 27% in a, against 100% (30 links, after 30)');
  const [{ reason }] = await oddpath.rows('query', 'net', `${CHANGED} VOLUME`, '--explain');
  expect(reason).toBe('4.29 a day, against 1.2 before: 3.57 times as much');
});

it('shows attributes and counts under names of their own', async () => {
  const [row] = await ask(
    'FIND OUTLIERS FROM user{"mover"} AS u JUDGED BY user.host SHOW score, u.paid, COUNT(u.host), COUNT(user.host.zone) AS zones',
  );
  expect(row).toMatchObject({ score: 1, user_score: 0, paid: false, count_host: 2, zones: 1 });
});

it.each(['volume', 'show', 'each', 'during', 'own', 'for', 'last', 'overall', 'unweighted', 'past', 'count', 'not'])(
  'takes %s as a type and as an alias',
  async (word) => {
    const network = createNetwork({ relations: [{ from: word, to: 'x', edges: [{ source: 1, target: 2 }] }] });
    const rows = await ask(
      `FIND OUTLIERS FROM ${word} COMPARED TO ${word} JUDGED BY ${word}.x.${word} SHOW COUNT(${word}.x);
       FOR EACH x AS ${word} FIND OUTLIERS FROM ${word} JUDGED BY x.${word};
       FIND OUTLIERS FROM x AS ${word} WHERE ${word}.key = "2" AND COUNT(${word}.${word}) = 1 JUDGED BY x.${word}`,
      network,
    );
    expect(rows.map(({ key, group }) => [key, group])).toEqual([
      ['1', null],
      ['2', '2'],
      ['2', null],
    ]);
  },
);

it('reads back any quoted name, and scores without ranking', async () => {
  const word = quoteWord(AWKWARD);
  const text = `FIND OUTLIERS FROM ${quoteVertex('user', AWKWARD)} UNION user WHERE ${word} = ${quote('m')} OR count = 1 AND not = 1
    JUDGED BY ${quotePath({ from: 'user', steps: [] }, AWKWARD)} TOP 1`;
  expect(await session.scores({ name: 'query', text })).toEqual({
    type: 'user',
    vertices: Uint32Array.of(0, 1, 4),
    scores: Float64Array.of(1, 1, 1),
  });
});

it('keeps the columns where there is no group', async () => {
  const { stdout, stderr } = await oddpath.ok(
    'query',
    'net',
    EACH.replace('AS g', 'AS g WHERE key = "c"'),
    '--format',
    'csv',
  );
  expect([stdout.trim(), stderr]).toEqual([
    'query,group,group_key,rank,name,key,score',
    expect.stringContaining('no groups'),
  ]);
});

it('gives each of a run of like statements its own vertex, also within a condition', async () => {
  for (const set of [
    'user AS u WHERE COUNT(u.host INTERSECT host{"?"}) > 0',
    'user[WHERE COUNT(user.host INTERSECT host{"?"}) > 0]',
  ]) {
    const rows = await ask(
      [...'aba'].map((host) => `FIND OUTLIERS FROM ${set.replace('?', host)} JUDGED BY user.host;`).join('\n'),
    );
    expect(rows.filter(({ key }) => key === 'late').map((row) => row.query)).toEqual([2]);
  }
});

it('gives the same groups from shards, and compares each group with itself', async () => {
  for (const shard of [1, 2])
    await oddpath.ok('query', 'net', EACH, '--shard', `${shard}/2`, '--out', `${shard}.parquet`);
  await oddpath.ok('merge', '1.parquet', '2.parquet', '--out', 'all.parquet');
  await oddpath.ok('query', 'net', EACH.replace('AS g', 'AS g WHERE key = "a"'), '--out', 'a.csv');
  const changes = await oddpath.rows('diff', 'a.csv', 'all.parquet');
  expect(changes.map(({ change, group, key }) => `${change} ${group} ${key}`).sort()).toEqual([
    'new b late',
    'new b mover',
    'new b thin',
  ]);
});

it('explains groups, periods and columns', async () => {
  const lines = await ask(
    `EXPLAIN ANALYZE ${EACH.replace('JUDGED', 'DURING "2020-02" COMPARED TO OWN PAST JUDGED')} SHOW paid TOP 1 OVERALL`,
  );
  expect(Object.fromEntries(lines.map(({ step, detail, rows }) => [step, [detail, rows]]))).toMatchObject({
    period: ['timed edges from 2020-02-01, before 2020-03-01', null],
    groups: ['g is each of host', 2],
    candidates: ['g.user', 5],
    past: ['user.host (before 2020-02-01) by traversal', null],
    score: ['netout, top 1 overall', 1],
    show: ['paid', null],
  });
});

// The carets stand under what is between « and ».
it.each([
  ['FOR EACH «host» FIND OUTLIERS FROM user JUDGED BY user.host', 'Give the group a name'],
  ['FOR EACH host AS g FIND OUTLIERS FROM «user» JUDGED BY user.host', 'Neither set uses g'],
  ['FOR EACH host AS g FIND OUTLIERS FROM «h».user JUDGED BY user.host', 'The group is called g'],
  ['FOR EACH host AS g FIND OUTLIERS FROM g.user JUDGED BY «g».user', 'must start with user'],
  [
    'FOR EACH host AS g FIND OUTLIERS FROM g.user[WHERE COUNT(«g».user) > 1] JUDGED BY user.host',
    'only its own vertex',
  ],
  ['user JUDGED BY user.host TOP 3 «OVERALL»', 'FOR EACH'],
  ['user AS u WHERE COUNT(«user».host) > 1 JUDGED BY user.host', 'called u'],
  ['host DURING LAST 3 DAYS JUDGED BY «host.zone»', 'Judge by a path along visited'],
  ['user «DURING "2021" TO "2020"» JUDGED BY user.host', 'earlier date first'],
  ['user DURING «"2020-02-30"» JUDGED BY user.host', 'date of the calendar'],
  ['user DURING LAST «0» DAYS JUDGED BY user.host', 'whole number of days'],
  ['user DURING LAST 2 «WEEKS» JUDGED BY user.host', 'LAST 30 DAYS'],
  ['user JUDGED BY user.host «DURING» "2020"', 'DURING follows the set'],
  ['user COMPARED TO «OWN PAST» JUDGED BY user.host', 'DURING LAST 30 DAYS'],
  ['user DURING "2020" COMPARED TO OWN PAST JUDGED BY user.host USING «LOCKSTEP»', 'Use CONTRAST'],
  ['user«[score > 1]» JUDGED BY user.host', 'starts with WHERE'],
  ['user[WHERE score > 1 «JUDGED» BY user.host', '"]"'],
  ['user JUDGED BY user.«[visited weight > 1]».host', 'needs WHERE'],
  ['user JUDGED BY user.[visited WHERE «wieght» > 1].host', 'Did you mean "weight"'],
  ['user JUDGED BY user.host[WHERE «weight» > 1]', 'as in [relation WHERE'],
  ['host JUDGED BY host.[WHERE «time» > "2020"].zone', '--time'],
  ['user JUDGED BY user.[WHERE «label» = "x"].host', '--labels'],
  ['user JUDGED BY user.@«scor»', 'Did you mean "score"'],
  ['user JUDGED BY user.@score.«user»', 'last type'],
  ['«user.@score» JUDGED BY user.host', 'FOR EACH user.@score AS g'],
  ['user JUDGED BY user.host SHOW «TOP» 3', 'SHOW needs'],
  ['user JUDGED BY user.host SHOW paid AS «rank»', 'name of its own'],
  ['user JUDGED BY user.host TOP 3 «SHOW» paid', 'before TOP'],
])('refuses %s', async (marked, remedy) => {
  const whole = marked.startsWith('FOR') ? marked : `FIND OUTLIERS FROM ${marked}`;
  const { message } = await session
    .query({ name: 'query', text: whole.replace(/[«»]/g, '') }, {})
    .catch((error) => error);
  expect(message).toContain(remedy);
  expect(message).toContain(`column ${whole.indexOf('«') + 1}:`);
  expect(/\^+$/.exec(message)[0]).toHaveLength(whole.indexOf('»') - whole.indexOf('«') - 1);
});
