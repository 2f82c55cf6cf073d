import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolders } from '../../../support/files.js';
import { readPlain } from '../../../support/networks.js';
import { AMINER_ARRAY } from '../../../support/samples.js';

const scratch = scratchFolders();
const read = (content, options) => readPlain(join(scratch({ input: content }), 'input'), options);
const keys = (vertices) => vertices.map(({ key }) => key);

describe('ArnetMiner JSON', () => {
  it('repairs notation outside strings only, and keeps long ids whole', async () => {
    const network = await read(AMINER_ARRAY);
    expect(network.paper).toEqual([
      { key: 'a', name: 'NumberInt(3) "{ NaN', year: 2011 },
      { key: 'b', name: 'Two\\', year: NaN },
    ]);
    expect(network.author).toEqual([
      { key: '9007199254740993', name: 'Zoë' },
      { key: 'Bo', name: 'Bo' },
    ]);
    expect([network['paper-venue'], network.cites]).toEqual([[['a', 'KDD']], [['a', 'b']]]);
  });

  it('reads lines as it reads an array, and skips a bad line alone', async () => {
    const lines = AMINER_ARRAY.slice(2, -2).replaceAll('\n  ', ' ').replace('\n,', '\n');
    expect(await read(lines)).toEqual(await read(AMINER_ARRAY));
    const damaged = lines.replace('\n', '\n{"id": "c", "title": "cut\n');
    await expect(read(damaged)).rejects.toThrow(/line 2: the record is not JSON/);
    expect(keys((await read(damaged, { skipBad: true })).paper)).toEqual(['a', 'b']);
  });

  it('refuses an array that is cut between records', async () => {
    await expect(read(AMINER_ARRAY.slice(0, -2), { skipBad: true })).rejects.toThrow(/cut short/);
  });
});
