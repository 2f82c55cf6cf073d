import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { scratchFolders } from '../../support/files.js';
import { readPlain } from '../../support/networks.js';

const scratch = scratchFolders();
const CLEAN = {
  'author.txt': '1\tAnn\n2\tZoë\n',
  'paper.txt': '7\t"Odd" titles\n8\tPlain, with a comma\n',
  'paper_author.txt': '7\t1\n7\t2\n8\t2\n',
};
const read = async (changes, options) => ({
  ...(await readPlain(scratch({ ...CLEAN, ...changes }), options)),
  account: null,
});

it('takes the types from the names of the files', async () => {
  expect(await read({}, { rename: ['author=writer'] })).toEqual({
    writer: [
      { key: '1', name: 'Ann' },
      { key: '2', name: 'Zoë' },
    ],
    paper: [
      { key: '7', name: '"Odd" titles' },
      { key: '8', name: 'Plain, with a comma' },
    ],
    'paper-writer': [
      ['7', '1'],
      ['7', '2'],
      ['8', '2'],
    ],
    account: null,
  });
});

it.each([
  ['a byte-order mark', { 'author.txt': `\ufeff${CLEAN['author.txt']}` }],
  ['UTF-16', { 'author.txt': iconv.encode(CLEAN['author.txt'], 'utf-16') }],
  ['headers and semicolons', { 'author.txt': 'ID;Name\r\n1;Ann\r\n\r\n2;Zoë\r\n' }],
  ['a header that swaps the columns', { 'paper_author.txt': 'author_id,paper_id\n1,7\n2,7\n2,8' }],
  ['a readme beside them', { 'readme.txt': 'These are tables of papers and their authors.\n' }],
])('gives the same network with %s', async (_, changes) => {
  expect(await read(changes)).toEqual(await read({}));
});

it.each([
  [{ 'paper_author.txt': '7\t1\n7\t3\n' }, /paper_author.txt, line 2: .*author.txt has no author with the key "3"/],
  [{ 'author.txt': '1\tAnn\n2\tBo\n1\tCy\n' }, /author.txt, line 3: the key "1" stands on line 1 too/],
  [{ 'paper_author.txt': '7\t1\t2\n7\t2\t-2e30\n' }, /line 2: the weight -2e\+30/],
])('refuses %j', async (changes, message) => {
  await expect(read(changes)).rejects.toThrow(message);
});
