import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolders } from '../../support/files.js';
import { readPlain } from '../../support/networks.js';

const scratch = scratchFolders();
const read = (content, options) =>
  readPlain(join(scratch({ 'a.csv': content }), 'a.csv'), { edge: ['a', 'b'], threads: 1, ...options });

it.each(['\n', '\r\n', '\r'])('counts lines ending in %j rightly, wherever the blocks are cut', async (ending) => {
  const content = 'Title\na,b\n"x\n\ny",1\n\nz,2\nz,"3"4\n'.replaceAll('\n', ending);
  for (let blockBytes = 1; blockBytes < 30; blockBytes++)
    await expect(read(content, { blockBytes })).rejects.toThrow('line 8: a quote');
});

it('loses no other row to a quote that is never closed', async () => {
  const network = await read('a,b\nx,1\n"y,2\nz,3\nv,"4"\n', { skipBad: true });
  expect(network['a-b'].join(' ')).toBe('x,1 z,3 v,4');
  expect(network.account.leftOut).toEqual({ bad: 1 });
});

it('gives the line of bytes that are not of the encoding', async () => {
  const content = Buffer.concat([Buffer.from(`a,b\n${'é,1\n'.repeat(50)}`), Buffer.of(0xff), Buffer.from(',2\n')]);
  await expect(read(content, { encoding: 'utf-8', blockBytes: 32 })).rejects.toThrow('line 52: Some bytes');
});

it('refuses a row past the limit', async () => {
  await expect(read(`a,b\nx,1\ny,"${'z'.repeat(19 * 2 ** 20)}",2\n`)).rejects.toThrow(/line 3: .* limit of 16/);
});
