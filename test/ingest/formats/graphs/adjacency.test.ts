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
