import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { scratchFolders } from '../../../support/files.js';
import { readPlain } from '../../../support/networks.js';
import { MOVIELENS_CSV, MOVIELENS_DAT } from '../../../support/samples.js';

const scratch = scratchFolders();
const readAll = (files, options) => readPlain(scratch(files), { threads: 1, ...options });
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

  it('refuses a header that mixes its separators', async () => {
    const ratings = 'userId,movieId,stars;rating,timestamp\n7,1,4.5,1000000000\n8,2,3,1000000100\n';
    await expect(readAll({ 'ratings.csv': ratings })).rejects.toThrow(/ratings.csv: the header mixes its separators/);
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

  it('passes over the genome and the links', async () => {
    const genome = { 'genome-tags.csv': 'tagId,tag\n1,slow\n', 'links.csv': 'movieId,imdbId,tmdbId\n1,0100,7\n' };
    const whole = await readAll(MOVIELENS_CSV);
    expect(await readAll({ ...MOVIELENS_CSV, ...genome })).toEqual(whole);
    expect(
      await readAll({ ...MOVIELENS_CSV, ...genome, 'genome-scores.csv': 'movieId,tagId,relevance\n1,1,0.5\n' }),
    ).toEqual(whole);
  });

  it('reads ratings and tags without times', async () => {
    const network = await readAll({
      'ratings.csv': 'userId,movieId,rating\n7,1,4.5\n',
      'tags.csv': 'userId,movieId,tag\n7,1,Slow\n',
    });
    expect([network.rated, network.tagged]).toEqual([[['7', '1', 4.5]], [['7', '1', ['slow']]]]);
  });

  it('refuses a rating that is cut before its time', async () => {
    await expect(readAll({ 'ratings.dat': `${MOVIELENS_DAT['ratings.dat']}9::1::4` })).rejects.toThrow(
      /line 3: the line does not hold/,
    );
  });

  it('links taggers as the rule says, on random tags', async () => {
    const tagging = fc.tuple(
      fc.nat(5),
      fc.nat(2),
      fc.constantFrom('red', 'Blue', 'red blue', 'the', 'tan'),
      fc.nat(12),
    );
    const agrees = async (drawn) => {
      const rows = drawn.map(([user, movie, tag, step]) => [`${user}`, movie, tag, 1e9 + 28_800 * step ** 2]);
      const words = ([, , tag]) =>
        tag
          .toLowerCase()
          .split(' ')
          .filter((word) => word !== 'the');
      const isCommon = (word) => rows.flatMap(words).filter((other) => other === word).length >= 3;
      const ordered = rows.toSorted((a, b) => a[3] - b[3]);
      const visit = ([user, movie]) => ordered.filter((row) => row[0] === user && row[1] === movie);
      const firsts = ordered.filter((row) => visit(row)[0] === row);
      const expected = firsts.flatMap((row, at) => {
        const labels = visit(row)
          .filter((other) => other[3] - row[3] < 86_400)
          .flatMap(words)
          .filter(isCommon);
        const earlier = firsts
          .slice(0, at)
          .filter((other) => other[1] === row[1])
          .slice(-3);
        return earlier.map(([other]) => [row[0], other, new Date(1000 * row[3]).toISOString(), [...new Set(labels)]]);
      });
      const network = await readAll(
        { 'tags.csv': ['userId,movieId,tag,timestamp', ...rows].join('\n') },
        { minLabelUses: 3, maxCotaggers: 3, blockBytes: 200 },
      );
      expect(network['user-user'].map(([u, v, time, labels = []]) => [u, v, time, labels])).toEqual(expected);
    };
    await fc.assert(fc.asyncProperty(fc.array(tagging, { minLength: 1, maxLength: 60, size: 'max' }), agrees), {
      seed: 1,
      numRuns: 20,
    });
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
