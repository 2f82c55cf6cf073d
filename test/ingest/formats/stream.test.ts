import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolders } from '../../support/files.js';
import { readPlain } from '../../support/networks.js';
import { STREAM } from '../../support/samples.js';

const scratch = scratchFolders();
const read = (content, options) => readPlain(join(scratch({ input: content }), 'input'), options);

it('reads a stream, in which a removal ends an event', async () => {
  const network = await read(STREAM);
  expect(network['user-user']).toEqual([
    ['1', '2', '2001-09-09T01:46:40.000Z', ['a', 'b']],
    ['2', '3', '2001-09-09T01:48:20.000Z', []],
  ]);
  expect(network.account).toMatchObject({ kept: 3, leftOut: { 'removal without an addition': 1 } });
  expect((await read('a\tb\t5\n', { as: 'stream' }))['user-user']).toEqual([['a', 'b', '1970-01-01T00:00:05.000Z']]);
});
