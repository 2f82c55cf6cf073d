import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolders } from '../support/files.js';
import { readPlain } from '../support/networks.js';
import { AMINER_ARRAY, DBLP } from '../support/samples.js';

const scratch = scratchFolders();
const read = (content, options) => readPlain(join(scratch({ input: content }), 'input'), options);
const readAll = (files, options) => readPlain(scratch(files), options);
const keys = (vertices) => vertices.map(({ key }) => key);

it('merges inputs of several formats', async () => {
  expect(keys((await readAll({ 'a.xml': DBLP, 'b.json': AMINER_ARRAY })).paper)).toEqual(['j/1', 'c/2', 'a', 'b']);
});

it.each([
  ['', /is empty/],
  ['Dear reader.', /Cannot tell the format.*Line 1 reads "Dear reader."/],
  ['a,b\n1,2\n', /name its two ends with --edge/],
])('refuses the unknown content %j', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});
