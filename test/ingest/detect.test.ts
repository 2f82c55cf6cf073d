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

const purchases = Array.from({ length: 60 }, (_, i) => `${i % 7}\t${10 + (i % 5)}\t${1e9 + i}\n`).join('');

it.each([
  ['1\t2\t3\t1700000000\n2\t3\t5\t1700000060\n', ['--edge 1:node,2:node --weight 3 --time 4', '--as movielens']],
  ['Zoë,7,1700000000\nBo,8,1700000060\n', ['--edge 1:user,2:item --time 3', '--as stream']],
  [purchases, ['--edge 1:user,2:item --time 3', '--as stream']],
  ['1 2 3\n2 3\n3 4 5 6\n', ['--types node,node --separator space']],
  ['digraph {\n graph [rankdir=LR]\n}\n', ['Cannot tell']],
])('names the possible readings of a shape that formats share (%#)', async (content, flags) => {
  const { message } = await read(content).catch((error) => error);
  for (const flag of flags) expect(message).toContain(flag);
});

it('takes those shapes for a format on evidence, or when told', async () => {
  const late = '1\t2\t3\t1700000000\n';
  expect((await read('1\t2\t3\t881250949\n')).rated).toHaveLength(1);
  expect((await read(late, { as: 'movielens' })).rated).toHaveLength(1);
  expect((await readPlain(join(scratch({ 'ratings.tsv': late }), 'ratings.tsv'))).rated).toHaveLength(1);
  expect((await read(purchases, { as: 'stream' }))['user-user']).toHaveLength(60);
  const tables = { 'user.csv': 'id,name\n1,Bo\n', 'user_movie.csv': 'user_id,movie_id,rating\n1,2,3\n' };
  expect((await readAll(tables))['movie-user']).toEqual([['2', '1']]);
});
