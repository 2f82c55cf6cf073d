import { join } from 'node:path';
import { expect, it } from 'vitest';
import { silentReporter } from '../../../../src/common/reporter.js';
import { readNetwork } from '../../../../src/ingest/read-network.js';
import { scratchFolders } from '../../../support/files.js';
import { readPlain } from '../../../support/networks.js';

const scratch = scratchFolders();
const fileOf = (content) => join(scratch({ 'table.txt': content }), 'table.txt');
const BY_POSITION = { edge: ['1:a', '2:b'] };
const BY_NAME = { edge: ['from:a', 'to:b'] };
const edgesOf = async (content, options) =>
  (await readPlain(fileOf(content), options))['a-b'].map((edge) => edge.join('>')).join(' ');

it.each([
  ['comments above and among the rows', '# Boats\n% two\n1\t2\n# More: "a\n# from\tto\n#3\t4\n5\t6\n', '1>2 5>6'],
  ['a comment among rows that had none', '1 2\n# Nodes: 3\n5 6\n', '1>2 5>6'],
  ['hashtags at the top', '#moss,x\n#fern,y\nrye,z\n', '#moss>x #fern>y rye>z'],
  ['one hashtag at the top, and one below', '#moss,x\nrye,y\n#fern,z\n', '#moss>x rye>y #fern>z'],
  ['nothing but hashtags', '#moss,x\n#fern,y\n', '#moss>x #fern>y'],
  ['hashtags below a comment', '# exported today\nrye,x\n#fern,y\n', 'rye>x #fern>y'],
  ['headings in a comment', '#left,right\nrye,x\noat,y\n', 'rye>x oat>y'],
  ['a mark on every row', '#7\t8\n#8\t9\n', '7>8 8>9'],
  ['dicts after the names', "c go {'w': 1, 'k': 'a b'}\ngo ml {}\n", 'c>go go>ml'],
  ['commas within the last of three cells', 'x y red,tan\ny z red,blue\n', 'x>y y>z'],
  ['blanks within names', 'blue fin,x\ngrey seal,y\n', 'blue fin>x grey seal>y'],
  ['the usual headings above text', 'source,target\nx,y\n', 'x>y'],
  ['words above numbers, below a title', 'Boats\nleft,right\n1,2\n', '1>2'],
  ['a word among numbers', '1,2\nx,y\n3,4\n', '1>2 x>y 3>4'],
  ['backslashes before quotes', '"3\\" nail","a,b"\n"c:\\\\","d"\n', '3" nail>a,b c:\\>d'],
  ['a backslash at the end of a cell', '"c:\\","d"\n"e","f"\n', 'c:\\>d e>f'],
  ['blanks before quotes', 'x, "y, z"\nv, "w" u\n', 'x>y, z v>"w" u'],
  ['quotes that are text, between tabs', '"x" y\tz\nv\t"w\n', '"x" y>z v>"w'],
])('reads by position %s', async (_, content, edges) => {
  expect(await edgesOf(content, BY_POSITION)).toBe(edges);
});

it.each([
  ['in a comment, with blanks above tabs', '# Boats\n# from   to\n1\t2\n'],
  ['after a leading word', '# Columns: from to weight\n1 2 9\n'],
  ['right after the mark', '#from,to\n1,2\n'],
  ['beside a column headed #', '#,from,to,note\n7,1,2,\n'],
  ['below a comment that uses its words', '# from to\nto,from\n2,1\n'],
  ['with a line break in it', '"the\r\nnote",from,to\r\nx,1,2\r\n'],
  ['that is repeated', 'from,to\nfrom,to\n1,2\n'],
  ['below sep=', 'sep=|\nfrom|to\n1|2\n'],
])('finds a header %s', async (_, content) => {
  expect(await edgesOf(content, BY_NAME)).toBe('1>2');
});

it('refuses a comment whose words do not line up with the cells', async () => {
  await expect(edgesOf('# edges from to weight\n1 2 9\n', BY_NAME)).rejects.toThrow(/line 1: .* 4 words, .* 3 cells/);
});

it('lets the user overrule it', async () => {
  expect(await edgesOf('left,right\nx,y\n', { ...BY_POSITION, header: 'yes' })).toBe('x>y');
  expect(await edgesOf('source,target\nx,y\n', { ...BY_POSITION, header: 'no' })).toBe('source>target x>y');
  expect(await edgesOf('1::x:y\n', { ...BY_POSITION, separator: '::' })).toBe('1>x:y');
  const late = `${'x,y\n'.repeat(20_000)}"3\\" nail",z\n`;
  await expect(edgesOf(late, BY_POSITION)).rejects.toThrow(/line 20001: .*--escape backslash/);
  expect(await edgesOf(late, { ...BY_POSITION, escape: 'backslash' })).toMatch(/ 3" nail>z$/);
});

it('says once what it decided, and keeps that in the account', async () => {
  const table = 'Sales\nfrom;to;sum;on\n1;x;1,5 €;13.02.2024\n';
  const notes = [];
  const folder = scratch({ 'a.csv': table, 'b.csv': table });
  const { account } = await readNetwork(
    [folder],
    { ...BY_NAME, weight: 'sum', time: 'on' },
    { ...silentReporter, note: (note) => notes.push(note) },
  );
  const readAs =
    'separated by semicolons, header on line 2; from: whole numbers; to: text; sum: amounts in € with a decimal comma; on: times';
  expect(notes).toEqual([`${join(folder, 'a.csv')}: ${readAs}.`]);
  expect(account.summary().tables).toEqual([{ file: join(folder, 'a.csv'), files: 2, readAs }]);
});

it.each([
  [{ 'sales_may.csv': 'shop,ware\nx,y\n', 'sales_june.csv': 'shop,ware\nz,y\n' }],
  [{ 'basket_lines.csv': 'basket_no,ware_no,count\n1,2,3\n', 'wares.csv': 'ware_no,name\n2,oil\n' }],
  [{ 'sales_2024.csv': 'x,y\nz,y\n' }],
])('takes exports for no folder of typed tables (%#)', async (files) => {
  await expect(readPlain(scratch(files))).rejects.toThrow('--edge');
});
