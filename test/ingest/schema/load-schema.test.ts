import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ingest } from '../../../src/index.js';
import { commandIn } from '../../support/command.js';
import { scratchFolders } from '../../support/files.js';
import { readPlain } from '../../support/networks.js';

const scratch = scratchFolders();
const TABLES = {
  'crew.csv': 'id,first,last,boss\n1,A,One,2\n2,B,Two,NULL\n3,C,Three,9\n',
  'berths.csv': 'dock,no,depth\nN,1,4\nN/1,1,5\n',
  'trips_2024-01.csv': 'skipper,mate,dock,no,cargo,on,fee\n1,2,N,1,oil|salt,2024-01-05,-2.5\n',
  'trips_2024-02.csv': 'mate,skipper,dock,no,cargo,on,fee\n,3,N,7,,2024-02-05,4\n',
  'skills.csv': 'who,skill,years\n1,knots,3\n8,oars,1\n',
};
const SCHEMA = `tables:
  trips:
    type: trip
    time: on
    attributes: [on]
    links:
      - {column: skipper, to: sailor, relation: skipper, weight: fee}
      - {column: mate, to: sailor, relation: mate}
      - {column: [dock, no], to: berth}
      - {column: cargo, as: good, split: "|"}
  crew.csv:
    type: sailor
    key: id
    name: [first, last]
    links:
      - {column: boss, to: sailor, relation: boss}
  berths: {type: berth, key: [dock, no], attributes: depth}
  skills:
    edges:
      - between: [{column: who, to: sailor}, {column: skill, as: skill}]
        weight: years
`;
const read = (schema, tables = TABLES, options = {}) =>
  readPlain(scratch(tables), { schema: join(scratch({ 's.yaml': schema }), 's.yaml'), ...options });

it('makes a network of tables as a schema says', async () => {
  const [january, february] = ['2024-01-05T00:00:00.000Z', '2024-02-05T00:00:00.000Z'];
  const network = await read(SCHEMA);
  expect(network).toMatchObject({
    sailor: [
      { key: '1', name: 'A One' },
      { key: '2', name: 'B Two' },
      { key: '3', name: 'C Three' },
    ],
    berth: [
      { key: 'N/1', depth: 4 },
      { key: 'N\\/1/1', depth: 5 },
    ],
    trip: [{ key: '1', on: Date.parse(january) }, { key: '2' }],
    skipper: [
      ['1', '1', -2.5, january],
      ['2', '3', 4, february],
    ],
    mate: [['1', '2', january]],
    boss: [['1', '2']],
    'berth-trip': [['N/1', '1', january]],
    'good-trip': [
      ['oil', '1', january],
      ['salt', '1', january],
    ],
    'sailor-skill': [['1', 'knots', 3]],
  });
  expect(network.account.details).toEqual({
    'boss: empty keys': 1,
    'boss: keys that point nowhere': 1,
    'mate: empty keys': 1,
    'good-trip: empty keys': 1,
    'berth-trip: keys that point nowhere': 1,
    'sailor-skill: keys that point nowhere': 1,
  });
});

it.each([
  ['to: berth', 'to: birth', /line 9.*Unknown type "birth". Did you mean "berth"/],
  ['weight: years', 'weight: yaers', /line 21.*no column "yaers". Did you mean "years"/],
  ['key: id', 'key: idd', /line 13.*no column "idd". Did you mean "id"/],
  ['  skills:', '  skils:', /line 18.*Unknown table "skils". Did you mean "skills"/],
  ['time: on', 'tiem: on', /line 4.*Unknown key "tiem". Did you mean "time"/],
  ['[dock, no], to', 'dock, to', /line 9.*key of berth has 2 columns/],
  ['as: skill', 'as: berth', /line 20.*Write "to"/],
  ['relation: boss', 'relation: mate', /line 16.*links trip to sailor already/],
  [/, relation: (mate|skipper)/g, '', /line 8.*twice/],
  ['    type: trip\n', '', /line 4.*Give it a "type"/],
  ['[first, last]', '[first, last', /line 15.*not valid YAML/],
])('refuses %s as %s with its line, before it reads a row', async (right, wrong, message) => {
  await expect(read(SCHEMA.replace(right, wrong), { ...TABLES, 'crew.csv': `${TABLES['crew.csv']}"` })).rejects.toThrow(
    message,
  );
});

it('gives both rows of a key that is not unique, also in two files', async () => {
  const tables = { 'boats_2023.csv': 'id,port\n1,x\n1,x\n2,y\n', 'boats_2024.csv': 'id,port\n3,x\n2,z\n' };
  await expect(
    read('tables: {boats: {type: boat, key: id, links: [{column: port, as: port}]}}', tables),
  ).rejects.toThrow(/boats_2024.csv, line 3: the key "2" stands in .*boats_2023.csv, line 4 too/);
});

it('takes several relations from one table, however --edge is given', async () => {
  const pipeline = 'stages:\n  net:\n    run: ingest\n    inputs: log.csv\n    edge: ["user,host", "user,land"]\n';
  const folder = scratch({ 'log.csv': 'user,host,land\nu,h,NO\nv,h,\n', 'p.yaml': pipeline });
  const oddpath = commandIn(folder);
  const { stderr } = await oddpath.ok(
    'ingest',
    'log.csv',
    '--edge',
    'user,host',
    '--edge',
    'user,land',
    '--out',
    'flags',
  );
  expect(stderr).toMatch(/land-user: empty keys: 1.*2 host-user, 1 land-user/s);
  await ingest({
    inputs: [join(folder, 'log.csv')],
    edge: [
      ['user', 'host'],
      ['user', 'land'],
    ],
    out: join(folder, 'library'),
  });
  await oddpath.ok('run', 'p.yaml');
  for (const other of ['library', 'artifacts/p/net'])
    expect(await oddpath.rows('info', other)).toEqual(await oddpath.rows('info', 'flags'));
  expect(
    await oddpath.refused('ingest', 'log.csv', '--edge', 'user,host,land', '--edge', 'user', '--out', 'no'),
  ).toContain('give two');
  expect(
    await oddpath.refused('ingest', 'log.csv', '--edge', 'user,host', '--schema', 'auto', '--out', 'no'),
  ).toContain('Leave out --edge');
});
