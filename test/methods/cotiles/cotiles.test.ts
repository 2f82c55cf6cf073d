import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { silentReporter } from '../../../src/common/reporter.js';
import { listsOf } from '../../../src/graph/matrix/lists.js';
import { communities, evaluate, generate, info, ingest, predict } from '../../../src/index.js';
import { outlierScore, scoreParts } from '../../../src/methods/cotiles/scores.js';
import { fixture, reference, scratchFolders } from '../../support/files.js';
import { needs } from '../../support/needs.js';

const scratch = scratchFolders();
const TABLES = ['scores', 'members', 'communities', 'events'];
const line = ([u, v, second, labels, sign = '+']) => `${sign}\t${u}\t${v}\t${second}\t${labels}\n`;

async function networkOf(events) {
  const folder = scratch({ 'stream.tsv': events.map(line).join('') });
  await ingest({ inputs: [join(folder, 'stream.tsv')], as: 'stream', out: join(folder, 'net') });
  return join(folder, 'net');
}

async function allTables(options) {
  const tables = {};
  for (const show of TABLES) tables[show] = await communities({ ...options, show });
  return tables;
}

const randomEvents = fc
  .array(
    fc.tuple(
      fc.nat(9),
      fc.nat(9),
      fc.nat(119),
      fc.uniqueArray(fc.constantFrom(...'abcdefgh'), { minLength: 1, maxLength: 2 }),
    ),
    { minLength: 20, maxLength: 160, size: 'max' },
  )
  .map((events) => [[0, 1, 0, ['a']], ...events]);
const randomRules = fc.record({
  ttl: fc.constantFrom('20s', '35s', 'none'),
  minOverlap: fc.nat(2),
  warmUp: fc.constantFrom(0, 3),
  members: fc.constantFrom('core', 'all'),
  weight: fc.constantFrom(0.5, 0.2),
  window: fc.constant('10s'),
});

/** Recomputes one window from its live events and its cores alone. */
function expectWindow(events, rules, time, tables) {
  const end = Date.parse(time) / 1000;
  const live = events
    .filter(([u, v, t]) => u !== v && t < end && !(t < end - Number.parseInt(rules.ttl, 10)))
    .map(([u, v, , labels]) => [String(u), String(v), labels]);
  const labelsBetween = (xs, ys) =>
    new Set(
      live.flatMap(([u, v, labels]) =>
        (xs.includes(u) && ys.includes(v)) || (xs.includes(v) && ys.includes(u)) ? labels : [],
      ),
    );
  const linked = (u, v) => labelsBetween([u], [v]).size > 0;
  const vertices = [...new Set(live.flatMap((edge) => edge.slice(0, 2)))];
  const now = (name) => tables[name].filter((row) => row.time === time);
  const found = now('communities').map(({ community, labels: listed }) => {
    const [core, periphery] = ['core', 'periphery'].map((role) =>
      now('members')
        .filter((row) => row.community === community && row.role === role)
        .map(({ key }) => key),
    );
    const labels = labelsBetween(core, core);
    expect(listed).toBe([...labels].sort().join());
    for (const u of core)
      expect(core.some((v) => core.some((z) => linked(u, v) && linked(u, z) && linked(v, z)))).toBe(true);
    const reached = [core[0]];
    for (const u of reached) reached.push(...core.filter((v) => linked(u, v) && !reached.includes(v)));
    expect(reached).toHaveLength(core.length);
    const passes = (brought) =>
      brought.size > 0 &&
      (labels.size < rules.warmUp || [...brought].filter((label) => labels.has(label)).length >= rules.minOverlap);
    expect(periphery.sort()).toEqual(
      vertices.filter((u) => !core.includes(u) && passes(labelsBetween([u], core))).sort(),
    );
    return { core, labels, members: rules.members === 'all' ? [...core, ...periphery] : core };
  });
  expect(new Set(found.map(({ core }) => core.sort().join())).size).toBe(found.length);
  expect(
    now('scores')
      .map(({ key }) => key)
      .sort(),
  ).toEqual(vertices.sort());
  for (const row of now('scores')) {
    const neighbours = vertices.filter((v) => linked(row.key, v));
    const own = labelsBetween([row.key], vertices);
    const focus = Math.max(
      0,
      ...found.map(({ members }) => neighbours.filter((v) => members.includes(v)).length / neighbours.length),
    );
    const match = Math.max(
      0,
      ...found.map(({ labels }) => [...labels].filter((label) => own.has(label)).length / labels.size),
    );
    expect(row).toMatchObject({
      degree: neighbours.length,
      member: found.some(({ members }) => members.includes(row.key)),
      focus,
      match,
    });
    expect(row.score).toBeCloseTo(1 - rules.weight * focus - (1 - rules.weight) * match, 12);
  }
  const count = (...kinds) => tables.events.filter((row) => row.time <= time && kinds.includes(row.event)).length;
  expect(count('birth', 'split') - count('merge', 'death')).toBe(found.length);
}

it('keeps a state that equals a recomputation from the live events', async () => {
  const check = async (events, rules) => {
    const tables = await allTables({ network: await networkOf(events), ...rules });
    const last = Math.max(...events.filter(([u, v]) => u !== v).map(([, , t]) => t));
    for (let end = 10; end <= last + 10; end += 10)
      expectWindow(events, rules, new Date(1000 * end).toISOString(), tables);
  };
  await fc.assert(fc.asyncProperty(randomEvents, randomRules, check), { seed: 1, numRuns: 40 });
});

it('gives the same rows wherever it is stopped and resumed, and in whatever order the events come', async () => {
  const check = async (added, rules, stops) => {
    const events = [...added, ...added.slice(1, 9).map(([u, v, t]) => [u, v, t + 7, '', '-'])];
    const whole = await allTables({ network: await networkOf(events), ...rules });
    const checkpoint = join(scratch(), 'state');
    for (const stop of stops.sort((a, b) => a - b))
      await communities({ network: await networkOf(events.filter(([, , t]) => t <= stop)), ...rules, checkpoint });
    const warnings = [];
    const reporter = { ...silentReporter, warn: (warning) => warnings.push(warning) };
    const [network, out] = [await networkOf(events.toSorted((a, b) => b[2] - a[2])), join(scratch(), 'rows.json')];
    await communities({ network, ...rules, checkpoint, reporter, out });
    for (const name of TABLES)
      expect(JSON.parse(readFileSync(name === 'scores' ? out : out.replace('.json', `.${name}.json`), 'utf8'))).toEqual(
        whole[name],
      );
    expect(warnings).toEqual([]);
  };
  await fc.assert(
    fc.asyncProperty(randomEvents, randomRules, fc.array(fc.nat(119), { minLength: 1, maxLength: 3 }), check),
    { seed: 1, numRuns: 25 },
  );
});

describe('on a small story', () => {
  const triangle = (u, v, z, second, labels = 'x') => [
    [u, v, second, labels],
    [v, z, second, labels],
    [u, z, second, labels],
  ];
  // Two triangles are joined by a band of others, which then expires.
  const STORY = [
    ...triangle(1, 2, 3, 1),
    [2, 4, 2, 'x'],
    [3, 4, 2, 'x'],
    [3, 5, 3, 'x'],
    [4, 5, 3, 'x'],
    ...triangle(4, 5, 6, 4),
    ...triangle(1, 2, 3, 15),
    ...triangle(4, 5, 6, 16),
    [7, 8, 45, 'y'],
  ];
  const rules = { ttl: '20s', window: '10s' };

  it('records births, splits and deaths', async () => {
    const events = await communities({ network: await networkOf(STORY), ...rules, show: 'events' });
    expect(events.map(({ at, event, community, other }) => [Date.parse(at) / 1000, event, community, other])).toEqual([
      [1, 'birth', 1, null],
      [23, 'split', 2, 1],
      [35, 'death', 1, null],
      [36, 'death', 2, null],
    ]);
  });

  it('founds another community where labels bar the way, and merges identical cores', async () => {
    const network = await networkOf([...triangle(1, 2, 3, 1), [1, 4, 2, 'y'], [2, 4, 2, 'y'], [3, 4, 3, 'x,y']]);
    const events = await communities({ network, ...rules, warmUp: 1, show: 'events' });
    expect(events.map(({ event, community, other }) => [event, community, other])).toEqual([
      ['birth', 1, null],
      ['birth', 2, null],
      ['merge', 2, 1],
    ]);
  });

  it('follows only new events from a checkpoint, and rebuilds for an old one', async () => {
    const checkpoint = join(scratch(), 'state');
    const said = [];
    const options = {
      ...rules,
      checkpoint,
      reporter: { ...silentReporter, note: (text) => said.push(text), warn: (text) => said.push(text) },
    };
    await communities({ network: await networkOf(STORY), ...options });
    await communities({ network: await networkOf([...STORY, [7, 9, 55, 'y']]), ...options });
    const network = await networkOf([...STORY, [1, 6, 5, 'x'], [7, 9, 55, 'y']]);
    expect(await communities({ network, ...options })).toEqual(await communities({ network, ...rules }));
    expect(said).toEqual([
      expect.stringMatching(/Going on .* with 2 events/),
      expect.stringMatching(/Events older than the checkpoint.*Rebuilding/),
    ]);
  });

  it('goes on from a checkpoint of format version 1', async () => {
    const checkpoint = scratch(
      Object.fromEntries(
        ['manifest.json', 'windows.arrow'].map((name) => [name, readFileSync(fixture(`format-1/checkpoint/${name}`))]),
      ),
    );
    const network = await networkOf([...triangle(1, 2, 3, 1), [3, 4, 12, 'x'], [2, 4, 13, 'x']]);
    const notes = [];
    expect(
      await communities({
        network,
        ...rules,
        checkpoint,
        reporter: { ...silentReporter, note: (note) => notes.push(note) },
      }),
    ).toEqual(await communities({ network, ...rules }));
    expect(notes.join()).toMatch(/Going on/);
  });

  it('writes times that DuckDB reads as such', async () => {
    const out = join(scratch(), 'scores.parquet');
    await communities({ network: await networkOf(STORY), ...rules, out });
    const duckdb = await (await DuckDBInstance.create()).connect();
    expect(
      (await duckdb.runAndReadAll('SELECT epoch(min(time)), bool_or(member) FROM read_parquet($1)', [out])).getRows(),
    ).toEqual([[10, true]]);
  });

  it('refuses bad options, and says what it does without', async () => {
    const network = await networkOf(triangle(1, 2, 3, 1, ''));
    await expect(communities({ network, ttl: '60' })).rejects.toThrow(/with its unit/);
    await expect(communities({ network, weight: 2 })).rejects.toThrow(/from 0 to 1/);
    await expect(communities({ network: fixture('format-1/network') })).rejects.toThrow(
      /No relation of this network has times/,
    );
    const warnings = [];
    const [row] = await communities({
      network,
      ttl: '9s',
      window: '10s',
      reporter: { ...silentReporter, warn: (text) => warnings.push(text) },
    });
    expect([row.score, ...warnings]).toEqual([
      0,
      expect.stringMatching(/structure alone/),
      expect.stringMatching(/ttl of 9s is below/),
    ]);
  });
});

it('ranks planted outliers above what degree alone does, and predicts the next window', async () => {
  const folder = scratch();
  const [stream, network, result] = ['stream.tsv', 'net', 'scores.parquet'].map((name) => join(folder, name));
  await generate({ kind: 'stream', scale: 0.05, seed: 3, out: stream });
  await ingest({ inputs: [stream], out: network });
  expect((await info({ network })).map(({ count }) => count)).toEqual([expect.closeTo(87_438 / 20, -1), 542_120 / 20]);
  await communities({ network, out: result, only: true });
  const auc = (await evaluate({ result, truth: join(folder, 'stream.outliers.csv') })).find(
    ({ measure }) => measure === 'ROC-AUC',
  );
  expect(auc.value).toBeGreaterThan(Math.max(0.9, auc.degree_baseline, 1 - auc.degree_baseline));
  const forecast = await predict({ network, top: 'all' });
  expect([forecast[0].member, forecast.at(-1).member]).toEqual([false, true]);
  const [low, high] = await predict({ network, show: 'transitions' });
  expect(low.member_next).toBeGreaterThan(high.member_next);
});

it("gives the authors' 1,870 scores from their snapshots", needs('reference'), () => {
  let checked = 0;
  for (let snapshot = 0; snapshot < 10; snapshot++) {
    const lines = (name) =>
      readFileSync(reference(`expected/cotiles-authors/${name.replace('#', snapshot)}`), 'utf8')
        .split(/\r?\n/)
        .filter(Boolean);
    const byKey = (name) => new Map(lines(name).map((text) => text.split(' : ')));
    const [scores, labels, edges] = [
      byKey('scores-#.csv'),
      byKey('nodesLabels-#.csv'),
      lines('graph-#.txt').map((text) => text.split('\t')),
    ];
    const found = lines('strong-communities-#.txt').map((text) => ({
      members: /\[(.*?)\]/.exec(text)[1].split(', '),
      labels: [...text.slice(text.indexOf('{')).matchAll(/'([^']*)':/g)].map((match) => match[1]),
    }));
    const keys = [
      ...new Set([
        ...scores.keys(),
        ...edges.flatMap((edge) => edge.slice(0, 2)),
        ...found.flatMap(({ members }) => members),
      ]),
    ];
    const allLabels = [...new Set(found.flatMap((community) => community.labels))];
    const lists = (items, among, select) =>
      listsOf(items, (item, ids) => {
        for (const name of new Set(select(item))) if (among.includes(name)) ids.push(among.indexOf(name));
      });
    const parts = scoreParts({
      neighbours: lists(keys, keys, (key) => edges.flatMap(([u, v]) => (u === key ? [v] : v === key ? [u] : []))),
      vertexLabels: lists(keys, allLabels, (key) => labels.get(key)?.split(',') ?? []),
      members: lists(found, keys, ({ members }) => members),
      communityLabels: lists(found, allLabels, (community) => community.labels),
      labelCount: allLabels.length,
    });
    for (const [at, row] of [...scores.values()].entries()) {
      const [member, degree, ...shares] = row.split('\t');
      expect([parts.isMember[at], parts.degrees[at]]).toEqual([Number(member === 'True'), Number(degree)]);
      for (const [i, own] of [
        parts.focus[at],
        parts.match[at],
        outlierScore(parts.focus[at], parts.match[at], 0.5),
      ].entries())
        expect(Math.abs(own - shares[i])).toBeLessThan(0.000501);
      checked++;
    }
  }
  expect(checked).toBe(1870);
});
