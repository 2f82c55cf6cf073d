import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolders } from '../../../support/files.js';
import { readPlain } from '../../../support/networks.js';
import { GML, GRAPHML } from '../../../support/samples.js';

const scratch = scratchFolders();
const read = (content, options) => readPlain(join(scratch({ input: content }), 'input'), options);

it.each([
  ['GraphML', GRAPHML],
  ['GML', GML],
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
