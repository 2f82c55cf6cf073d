import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolders } from '../../../support/files.js';
import { readPlain } from '../../../support/networks.js';

const scratch = scratchFolders();
const read = (content, options) => readPlain(join(scratch({ input: content }), 'input'), options);
const keys = (vertices) => vertices.map(({ key }) => key);

it('reads adjacency lists', async () => {
  const network = await read('"Up" (2009)/Li, Bo/Zoë/Zoë\nAlone\n', { types: ['movie', 'actor'], separator: '/' });
  expect([keys(network.movie), network['actor-movie']]).toEqual([
    ['"Up" (2009)', 'Alone'],
    [
      ['Li, Bo', '"Up" (2009)'],
      ['Zoë', '"Up" (2009)'],
    ],
  ]);
});

it("passes over NetworkX's comments, also between joined files, and keeps hashtags", async () => {
  const comments = '#save.py -v\n# GMT Mon Jan  1 00:00:00 2024\n# \n';
  const options = { types: ['a', 'b'], separator: ' ' };
  const edges = async (text) => (await readPlain(scratch({ input: text }), options))['a-b'];
  expect(await edges(`${comments}#tea x\n${comments}jam y\n`)).toEqual([
    ['#tea', 'x'],
    ['jam', 'y'],
  ]);
  expect(await edges('#tea x\n')).toEqual([['#tea', 'x']]);
});
