import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { scratchFolders } from '../../../support/files.js';
import { readPlain } from '../../../support/networks.js';
import { MOVIELENS_CSV, MOVIELENS_DAT } from '../../../support/samples.js';

const scratch = scratchFolders();
const readAll = (files, options) => readPlain(scratch(files), options);
const keys = (vertices) => vertices.map(({ key }) => key);

describe('MovieLens', () => {
  it('reads ratings and tags, and links those who tag one film', async () => {
    const network = await readAll(MOVIELENS_CSV, { minLabelUses: 2 });
    expect(network.movie[0]).toEqual({ key: '1', name: 'Café, The (1995)', year: 1995 });
    expect(network.rated[0]).toEqual(['7', '1', 4.5, '2001-09-09T01:46:40.000Z']);
    expect([keys(network.tag), keys(network.genre)]).toEqual([
      ['na', 'the "running', ':-)', 'runs'],
      ['Comedy', 'Drama'],
    ]);
    expect(network['user-user'].map(([u, v, , labels]) => [u, v, labels])).toEqual([
      ['8', '7', ['run']],
      ['9', '7', ['run']],
      ['9', '8', ['run']],
    ]);
  });

  it('bounds the links of a popular film, and says so', async () => {
    const network = await readAll(MOVIELENS_CSV, { maxCotaggers: 1 });
    expect(network['user-user']).toHaveLength(2);
    expect(network.account.details["links beyond a film's 1 latest taggers, left out (--max-cotaggers)"]).toBe(1);
  });

  it('reads the layout with colons alike, in Latin-1 too', async () => {
    expect(
      await readAll({ ...MOVIELENS_DAT, 'movies.dat': iconv.encode(MOVIELENS_DAT['movies.dat'], 'latin1') }),
    ).toEqual(await readAll(MOVIELENS_CSV));
  });

  it('reads the 100K layout without its training sets', async () => {
    const ratings = '7\t1\t4\t881250949\n';
    const network = await readAll({
      'u.data': ratings,
      'u1.base': ratings,
      'u.item': `1|Up (1995)|01-Jan-1995||http://x|0|1${'|0'.repeat(16)}|1\n`,
    });
    expect([network.rated.length, keys(network.genre)]).toEqual([1, ['Action', 'Western']]);
  });
});
