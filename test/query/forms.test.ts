// Each form of a statement beside a naive implementation, on seeded random networks.
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Random } from '../../src/common/random.js';
import { buildIndex, createNetwork, openNetwork } from '../../src/index.js';
import { expectClose } from '../support/expect-close.js';
import { scratchFolders } from '../support/files.js';

const scratch = scratchFolders();
const DAY = 86_400_000;
const START = Date.UTC(2020, 0, 1);
const SIZES = { user: 40, movie: 14, genre: 5 };
const sum = (numbers) => [...numbers].reduce((a, b) => a + b, 0);
const all = (type) => Array.from({ length: SIZES[type] }, (_, id) => type[0] + id);

function generate(seed) {
  const random = new Random(seed);
  const pick = (items) => items[random.permutation(items.length)[0]];
  const upTo = (count) => pick([...Array(count).keys()]);
  const edges = (count, from, to, more) =>
    Array.from({ length: count }, () => ({ source: pick(all(from)), target: pick(all(to)), ...more?.() }));
  const rating = () => ({
    weight: 1 + upTo(5),
    time: upTo(20) === 0 ? undefined : START + upTo(80) * (DAY / 2),
    labels: ['x', 'y'].filter(() => upTo(2)),
  });
  return {
    vertices: {
      user: all('user').map((key) => ({ key, 'home town': pick(['Oslo', 'Lima', 'Pune', null]), age: 20 + upTo(9) })),
      movie: all('movie').map((key) => ({ key, year: pick([1990, 2000, 2010, 2015, null]) })),
      genre: all('genre').map((key) => ({ key })),
    },
    relations: [
      { from: 'user', to: 'movie', name: 'rated', edges: edges(160, 'user', 'movie', rating) },
      { from: 'movie', to: 'genre', edges: edges(24, 'movie', 'genre') },
      { from: 'user', to: 'user', name: 'follows', edges: edges(70, 'user', 'user') },
    ],
  };
}

/** A step is a function from a vertex to its `[next, weight]`. */
function naive({ vertices, relations: [rated, genres, follows] }) {
  const record = (key) =>
    Object.values(vertices)
      .flat()
      .find((vertex) => vertex.key === key);
  const along =
    ({ edges }, from, to) =>
    (keeps = () => true) =>
    (key) =>
      edges.filter((edge) => edge[from] === key && keeps(edge)).map((edge) => [edge[to], edge.weight ?? 1]);
  const row = (key, [step, ...rest]) => {
    if (!step) return new Map([[key, 1]]);
    const counts = new Map();
    for (const [next, weight] of step(key))
      for (const [end, count] of row(next, rest)) counts.set(end, (counts.get(end) ?? 0) + weight * count);
    return counts;
  };
  const times = rated.edges.flatMap(({ time }) => time ?? []);
  return {
    record,
    row,
    reach: (key, ...steps) => [...row(key, steps).keys()],
    movies: along(rated, 'source', 'target'),
    raters: along(rated, 'target', 'source'),
    genres: along(genres, 'source', 'target')(),
    ofGenre: along(genres, 'target', 'source')(),
    followed: along(follows, 'source', 'target'),
    followers: along(follows, 'target', 'source'),
    sieve: (test) => (key) => (test(record(key)) ? [[key, 1]] : []),
    values: (name) => (key) => (record(key)[name] === null ? [] : [[record(key)[name], 1]]),
    ones: (step) => (key) => step(key).map(([next]) => [next, 1]),
    first: Math.min(...times),
    last: Math.max(...times),
  };
}

const dot = (a, b) => sum([...a].map(([column, count]) => count * (b.get(column) ?? 0)));
const between =
  (from, to) =>
  ({ time }) =>
    time >= START + from * DAY && time < START + to * DAY;

function netOut(n, candidates, steps, reference = candidates) {
  const others = reference.map((key) => n.row(key, steps));
  return candidates.map((key) => {
    const own = n.row(key, steps);
    return { key, score: own.size === 0 ? null : sum(others.map((other) => dot(own, other))) / dot(own, own) };
  });
}

function againstPast(n, score) {
  return all('user').flatMap((key) => {
    const ratings = [between(25, 99), between(0, 25)].map(n.movies);
    const [now, past] = ratings.map((step) => n.row(key, [step, n.genres]));
    const links = ratings.map((step) => Math.min(step(key).length, sum(n.row(key, [n.ones(step), n.genres]).values())));
    return now.size > 0 && past.size > 0 ? { key, score: score(now, past, links) } : [];
  });
}

const roots = (row) => new Map([...row].map(([column, count]) => [column, Math.sqrt(count / sum(row.values()))]));
const users = all('user');
const usual = (n) => [n.movies(), n.genres];
const BY = 'JUDGED BY user.movie.genre';
const PAST = `FROM user DURING "2020-01-26" TO "2020" COMPARED TO OWN PAST ${BY} USING`;

const FORMS = {
  'FROM user JUDGED BY user.movie[WHERE year >= 2000].genre': (n) =>
    netOut(n, users, [n.movies(), n.sieve(({ year }) => year >= 2000), n.genres]),
  'FROM user[WHERE age > 22] JUDGED BY user.movie.genre[WHERE NOT name = "g1"].movie': (n) =>
    netOut(
      n,
      users.filter((key) => n.record(key).age > 22),
      [...usual(n), n.sieve(({ key }) => key !== 'g1'), n.ofGenre],
    ),
  'FROM user JUDGED BY user.movie[WHERE COUNT(movie.user EXCEPT user{"u1"}) < 10].genre': (n) =>
    netOut(n, users, [
      n.movies(),
      n.sieve(({ key }) => n.reach(key, n.raters()).filter((user) => user !== 'u1').length < 10),
      n.genres,
    ]),
  'FROM user JUDGED BY user.[rated WHERE weight >= 3 AND label != "x" OR time < "2020-01-05"].movie.genre': (n) =>
    netOut(n, users, [n.movies((e) => (e.weight >= 3 && !e.labels.includes('x')) || between(0, 4)(e)), n.genres]),
  [`FROM movie{"m1"}.[WHERE weight > 2].user.[^follows WHERE weight = 1].user ${BY}`]: (n) =>
    netOut(
      n,
      n.reach(
        'm1',
        n.raters(({ weight }) => weight > 2),
        n.followers(),
      ),
      usual(n),
    ),
  [`FROM user ${BY} : 2 UNWEIGHTED`]: (n) => netOut(n, users, [n.ones(n.movies()), n.genres]),
  'FROM user JUDGED BY user.movie.@year': (n) => netOut(n, users, [n.movies(), n.values('year')]),
  'FROM user JUDGED BY user.movie.user.@`home town`': (n) =>
    netOut(n, users, [n.movies(), n.raters(), n.values('home town')]),
  [`FROM user AS u WHERE COUNT(u.movie INTERSECT genre{"g0"}.movie) >= 2 ${BY}`]: (n) =>
    netOut(
      n,
      users.filter((key) => n.reach(key, n.movies()).filter((m) => n.reach('g0', n.ofGenre).includes(m)).length >= 2),
      usual(n),
    ),
  [`FROM user AS u WHERE COUNT(u.[follows].user AS f WHERE COUNT(f.movie INTERSECT u.movie) > 0) > 0 ${BY}`]: (n) => {
    const share = (a, b) => n.reach(a, n.movies()).some((movie) => n.reach(b, n.movies()).includes(movie));
    return netOut(
      n,
      users.filter((key) => n.reach(key, n.followed()).some((other) => share(key, other))),
      usual(n),
    );
  },
  [`FROM genre{"g0"}.movie.user DURING "2020-01-03" TO "2020-01-20" COMPARED TO user ${BY}`]: (n) =>
    netOut(n, n.reach('g0', n.ofGenre, n.raters(between(2, 20))), [n.movies(between(2, 20)), n.genres], users),
  [`FROM user DURING LAST 9 DAYS ${BY}`]: (n) =>
    netOut(n, users, [n.movies(({ time }) => time > n.last - 9 * DAY), n.genres]),
  [`${PAST} NETOUT`]: (n) => againstPast(n, (a, b) => dot(a, b) / dot(a, a)),
  [`${PAST} PATHSIM`]: (n) => againstPast(n, (a, b) => (2 * dot(a, b)) / (dot(a, a) + dot(b, b))),
  [`${PAST} COSSIM`]: (n) => againstPast(n, (a, b) => dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b))),
  [`${PAST} VOLUME`]: (n) => {
    const day = (time) => Math.floor((time - START) / DAY);
    return againstPast(
      n,
      (a, b) => -Math.log2(sum(a.values()) / (day(n.last) - 24) / (sum(b.values()) / (25 - day(n.first)))),
    );
  },
  [`${PAST} CONTRAST`]: (n) => againstPast(n, (a, b, [x, y]) => (dot(roots(a), roots(b)) - 1) / (1 + 10 / x + 10 / y)),
};

const byMovie = (n) =>
  all('movie').map((group) => netOut(n, n.reach(group, n.raters()), usual(n)).map((row) => ({ ...row, group })));

const GROUPS = {
  [`FOR EACH movie AS g FIND OUTLIERS FROM g.user ${BY} TOP 60`]: (n) => byMovie(n).flat(),
  [`FOR EACH user AS g FIND OUTLIERS FROM g.movie.user ${BY} TOP 60`]: (n) =>
    users.flatMap((group) =>
      netOut(n, n.reach(group, n.movies(), n.raters()), usual(n)).map((row) => ({ ...row, group })),
    ),
  [`FOR EACH user.@\`home town\` AS g FIND OUTLIERS FROM g.user COMPARED TO user EXCEPT g.user ${BY} TOP ALL`]: (n) =>
    ['Oslo', 'Lima', 'Pune'].flatMap((group) => {
      const [own, others] = [true, false].map((is) =>
        users.filter((key) => (n.record(key)['home town'] === group) === is),
      );
      return netOut(n, own, usual(n), others).map((row) => ({ ...row, group }));
    }),
  [`FOR EACH genre AS g FIND OUTLIERS FROM user AS u WHERE COUNT(u.movie INTERSECT g.movie) > 1 ${BY} SHOW age, COUNT(u.movie EXCEPT g.movie) TOP ALL`]:
    (n) =>
      all('genre').flatMap((group) => {
        const count = (key, is) =>
          n.reach(key, n.movies()).filter((m) => n.reach(group, n.ofGenre).includes(m) === is).length;
        return netOut(
          n,
          users.filter((key) => count(key, true) > 1),
          usual(n),
        ).map((row) => ({
          ...row,
          group,
          age: n.record(row.key).age,
          count_movie: count(row.key, false),
        }));
      }),
};

function expectRows(rows, expected) {
  expect(expected.length).toBeGreaterThan(2);
  expect(rows).toHaveLength(expected.length);
  const found = new Map(rows.map((row) => [`${row.group} ${row.key}`, row]));
  for (const { score, ...cells } of expected) {
    const row = found.get(`${cells.group} ${cells.key}`);
    expect(row).toMatchObject(cells);
    // Beside 1, since some scores are 0 but for rounding.
    expectClose(
      row.score === null ? null : 1 + Math.abs(row.score),
      score === null ? null : 1 + Math.abs(score),
      1e-12,
    );
    expect(row.score * score).toBeGreaterThan(-1e-20);
  }
}

describe.each([1, 2])('on the network of seed %i', (seed) => {
  const records = generate(seed);
  const n = naive(records);
  const opened = [];

  beforeAll(async () => {
    const [network, index] = ['net', 'idx'].map((name) => join(scratch(), name));
    await createNetwork(records).save(network);
    await buildIndex({ network, full: true, out: index });
    opened.push(await openNetwork(network, { threads: 1 }), await openNetwork(network, { index, threads: seed }));
  });
  afterAll(() => Promise.all(opened.map((network) => network.close())));

  const statements = Object.entries(FORMS).map(([text, expected]) => [`FIND OUTLIERS ${text} TOP ALL`, expected]);
  it.each([...statements, ...Object.entries(GROUPS)])('%s', async (text, expected) => {
    const rows = expected(n);
    for (const network of opened) expectRows(await network.query(text), rows);
  });

  it('ranks OVERALL by the ratio to the median of the group', async () => {
    const ratios = byMovie(n).flatMap((rows) => {
      const scores = rows.flatMap(({ score }) => score ?? []).sort((a, b) => a - b);
      const median = (scores[Math.floor((scores.length - 1) / 2)] + scores[Math.ceil((scores.length - 1) / 2)]) / 2;
      return rows.flatMap((row) =>
        row.score === null ? [] : { ...row, rank: scores.indexOf(row.score) + 1, score: row.score / median },
      );
    });
    const oddest = ratios.sort((a, b) => a.score - b.score).slice(0, 7);
    for (const network of opened)
      expectRows(
        await network.query(`FOR EACH movie AS g FIND OUTLIERS FROM g.user ${BY} TOP 7 OVERALL`),
        oddest.map((row, place) => ({ ...row, overall_rank: place + 1 })),
      );
  });

  it('lets the index serve just the pairs of steps without a condition', async () => {
    const detail = async (rest) =>
      (await opened[1].query(`EXPLAIN FIND OUTLIERS FROM ${rest}`)).find(({ step }) => step === 'feature').detail;
    expect(await detail('user JUDGED BY user.movie[WHERE year > 0].genre')).not.toContain('index');
    expect(await detail(`user DURING "2020" ${BY}`)).not.toContain('index');
    expect(await detail(`user ${BY} UNWEIGHTED`)).not.toContain('index');
    expect(await detail(`user ${BY}[WHERE name != "g1"]`)).toContain('user.movie.genre by full index');
    expect(await detail('user DURING "2020" JUDGED BY user.movie.genre.movie UNWEIGHTED')).toContain(
      'movie.genre.movie by full index',
    );
  });
});
