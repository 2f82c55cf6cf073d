import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolders } from '../../../support/files.js';
import { readPlain, saidOnReading } from '../../../support/networks.js';
import { GEXF, GML, GRAPHML } from '../../../support/samples.js';

const scratch = scratchFolders();
const read = (content, options) => readPlain(join(scratch({ input: content }), 'input'), options);

it.each([
  ['GraphML', GRAPHML],
  ['GML', GML],
  ['GEXF', GEXF],
])('reads %s, with leading zeros', async (_, content) => {
  const network = await read(content);
  expect(network.node).toEqual([
    { key: '007', name: 'Zoë & [co]', size: 3.5 },
    { key: '7', name: '7', size: 2 },
  ]);
  expect(network['node-node']).toEqual([['007', '7', 1.5]]);
  await expect(read(content.slice(0, -12))).rejects.toThrow(/cut short/);
  await expect(read(content.replace(/target(="| )7/, 'target$18'))).rejects.toThrow(/ends at "8", which is no node/);
});

const gml = (...nodes) =>
  `graph [ ${nodes.map((fields, id) => `node [ id ${id} ${fields} ]`).join(' ')} edge [ source 0 target 1 ] ]`;
const graphml = (type, ...values) =>
  `<graphml><key id="k" for="node" attr.name="x" attr.type="${type}"/><graph>${values.map((value, id) => `<node id="${id}"><data key="k">${value}</data></node>`).join('')}</graph></graphml>`;

it.each([
  [gml('x 1.5', 'x +INF', 'x NAN'), [1.5, NaN, NaN]],
  [graphml('double', '1.5', '-inf', 'Infinity'), [1.5, NaN, NaN]],
  [gml('x "a"', 'x "Inf"'), ['a', 'Inf']],
  [graphml('boolean', 'True', 'false'), [1, 0]],
])('types the attribute of %s', async (content, values) => {
  expect((await read(content)).node.map(({ x }) => x)).toEqual(values);
});

it('keeps files apart whose ids have other labels, and joins those that agree', async () => {
  const trees = gml('label "Ash"', 'label "Elm"');
  const apart = scratch({ 'a.gml': trees, 'b.graphml': graphml('string', 'Cod', 'Eel').replace('"x"', '"label"') });
  const network = await readPlain(apart);
  expect(network.node.map(({ key, name }) => `${key} ${name}`).sort()).toEqual([
    'a:0 Ash',
    'a:1 Elm',
    'b:0 Cod',
    'b:1 Eel',
  ]);
  expect(network['node-node']).toEqual([['a:0', 'a:1']]);
  expect(await saidOnReading(apart)).toMatch(/The id "0" is named "Cod" in .*b.graphml, and "Ash" in .*a.gml/);
  expect((await readPlain(scratch({ a: trees, b: trees }))).node).toHaveLength(2);
  expect(await saidOnReading(scratch({ a: gml('', ''), b: gml('', '') }))).toMatch(/Nodes of one id are taken as one/);
});

it("times GEXF's dynamic edges by their first appearance", async () => {
  const edges = `<edge source="7" target="007" start="2020-01-02"/>
<edge source="7" target="007"><spells><spell start="2021-01-02"/><spell start="2022-01-02"/></spells></edge>`;
  const network = await read(GEXF.replace(/<edge .*<\/edge>/, edges));
  expect(network['node-node'].map((edge) => edge[2])).toEqual(['2020-01-02T00:00:00.000Z', '2021-01-02T00:00:00.000Z']);
});
