import { join } from 'node:path';
import { expect, it } from 'vitest';
import {
  anomalies,
  communities,
  createNetwork,
  focus,
  InputError,
  ingest,
  neighbors,
  openNetwork,
  query,
} from '../../src/index.js';
import { scratchFolders } from '../support/files.js';

const scratch = scratchFolders();
const DAY = 86_400_000;
const edges = Array.from({ length: 30 }, (_, id) =>
  [1, 2].map((step) => ({
    source: id,
    target: id - (id % 10) + ((id + step) % 10),
    weight: 1.125 * step,
    time: new Date((19_000 + 3 * id) * DAY),
    labels: [`topic${Math.floor(id / 10)}`],
  })),
).flat();
const users = Array.from({ length: 30 }, (_, key) => ({
  key,
  name: `User ${key}`,
  age: 20 * Math.floor(key / 10) + key / 100,
}));
const network = createNetwork({ relations: [{ from: 'user', to: 'user', edges }], vertices: { user: users } });
const text = 'FIND OUTLIERS FROM user JUDGED BY user.user';

it('gives every method the rows that it gives on the same tables in files', async () => {
  const folder = scratch({
    'edges.csv': [
      'a,b,w,t,l',
      ...edges.map(({ source, target, weight, time, labels }) => [source, target, weight, time.toISOString(), labels]),
    ].join('\n'),
    'users.csv': ['key,name,age', ...users.map(Object.values)].join('\n'),
  });
  const [ingested, saved] = ['ingested', 'saved'].map((name) => join(folder, name));
  await ingest({
    inputs: [join(folder, 'edges.csv')],
    edge: ['a:user', 'b:user'],
    weight: 'w',
    time: 't',
    labels: 'l',
    vertices: [`user=${join(folder, 'users.csv')}`],
    out: ingested,
  });
  await network.save(saved);
  for (const [method, options] of [
    [query, { text }],
    [
      query,
      { text: 'FIND OUTLIER MOTIFS (a:user)-(b:user) FROM {"User 1", "User 2"} VIA user.user JUDGED BY user.user' },
    ],
    [neighbors, { path: 'user.user', of: ['User 3'] }],
    [anomalies, { path: 'user.user' }],
    [communities, {}],
    [focus, { weights: ['age=1'] }],
  ]) {
    const expected = await method({ network: ingested, ...options });
    expect(expected.length).toBeGreaterThan(5);
    expect(await method({ network, ...options })).toEqual(expected);
    expect(await method({ network: saved, ...options })).toEqual(expected);
  }
  const open = await openNetwork(network);
  expect(await open.query(text)).toEqual(await query({ network: ingested, text }));
  await open.close();
});

it('names the record that is wrong', async () => {
  const build = (edge) => () => createNetwork({ relations: [{ from: 'a', to: 'b', edges: [edges[0], edge] }] });
  expect(build({ source: 1, target: 2, weight: 1e31 })).toThrow(/relations\[0\].edges\[1\]: the weight 1e\+31/);
  expect(build({ source: 1 })).toThrow(/target is empty/);
  expect(() => createNetwork({})).toThrow(InputError);
  const twice = [
    { key: 1, age: 2 },
    { key: 1, age: 3 },
  ];
  expect(() => createNetwork({ relations: [], vertices: { a: twice } })).toThrow(/vertices.a\[1\]: the key/);
  await expect(query({ network, text, index: 'idx' })).rejects.toThrow(/Save this one/);
});
