import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { info, ingest } from '../../../src/index.js';
import { reference, scratchFolders } from '../../support/files.js';
import { needs } from '../../support/needs.js';

const scratch = scratchFolders();

describe('real data', needs('reference'), () => {
  it.each([
    [
      'four-area',
      { paper: 28_569, author: 28_702, conf: 20, term: 13_575, 'author-paper': 74_632, 'paper-term': 229_187 },
    ],
    ['aminer-json', { paper: 100 + 49 + 4 + 7 }],
    // Of its 102,548 records, 1,957 are volumes and one is a person's page.
    ['dblp/persons.tar.gz', { paper: 102_548 - 1957 - 1 }],
    ['dblp/excerpt.xml', { paper: 1288 }],
    ['dblp/fragment-without-root.xml', { paper: 1245 - 17 }],
    ['stackexchange/beer.stackexchange.com.7z', { post: 3306, 'user-user': 4846 }],
    ['stackexchange/dba-meta-2024', { post: 2288, 'user-user': 4447 }],
    ['stream/stats.tsv', { 'user-user': 41_752 }],
    ['movielens', { rated: 100_836, tagged: 3683, movie: 9742, 'user-user': 302 }],
    ['imdb', { movie: 4188, actor: 115_241, 'actor-movie': 202_927 }, { types: ['movie', 'actor'], separator: '/' }],
    ['disney', { node: 124, 'node-node': 335 }],
    ['polblogs', { node: 1490, 'node-node': 16_715 }],
  ])('%s has the counts of its README', async (path, counts, options = {}) => {
    const network = join(scratch(), 'net');
    await ingest({ inputs: [reference(`data/${path}`)], out: network, ...options });
    expect(Object.fromEntries((await info({ network })).map(({ name, count }) => [name, count]))).toMatchObject(counts);
  });
});
