import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { silentReporter } from '../../../../../src/common/reporter.js';
import { readNetwork } from '../../../../../src/ingest/read-network.js';
import { SourceOpener } from '../../../../../src/ingest/sources/open-sources.js';
import { sheetsOf } from '../../../../../src/ingest/tables/readers/excel/workbook.js';
import { expectDamageTold, keysIn, tableOf } from '../../../../support/binary-tables.js';
import { commandIn } from '../../../../support/command.js';
import { scratchFolders } from '../../../../support/files.js';
import { readPlain } from '../../../../support/networks.js';
import { workbookOf, workbookParts, zipOf } from '../../../../support/workbook.js';

const scratch = scratchFolders();
const EDGE = { edge: ['customer', 'product'], threads: 1 };
const HEADER = ['customer', 'product'];
const ORDERS = [HEADER, ['ann', 'tea'], ['bo', 12]];
const EDGES = ORDERS.slice(1).map((row) => row.map(String));
const NOTES = [['Notes'], ['Exported by the shop']];

const saved = (bytes, name = 'table.xlsx') => join(scratch({ [name]: bytes }), name);
const opened = (bytes) => tableOf(bytes, { path: saved(bytes), office: 'workbook' });
const edgesIn = async (path, options) => (await readPlain(path, { ...EDGE, ...options }))['customer-product'];
const keysOf = async (cells, options) =>
  (await keysIn(await opened(workbookOf({ A: [['key', 'n'], ...cells.map((cell) => [cell, 1])] }, options)))).key;

async function toldOf(path, options) {
  const told = [];
  const tell = (message) => told.push(message);
  await readNetwork([path], { ...EDGE, ...options }, { ...silentReporter, note: tell, warn: tell });
  return told.join('\n');
}

it('reads each kind of cell', async () => {
  const cells = [
    ['<né> & "b"\nc_x0041_\r.', '<né> & "b"\nc_x0041_\r.'],
    [
      {
        type: 'inlineStr',
        xml: '<is><r><rPr><b/></rPr><t>東</t></r> <r><t>京&#10;a</t></r><rPh><t>トウ</t></rPh></is>',
      },
      '東京\na',
    ],
    [true, 'true'],
    [{ value: '1.1000000000000001' }, '1.1'],
    [{ value: '12345678901234567891' }, '12345678901234567891'],
    [{ xml: '<f>1+2</f><v>3</v>' }, '3'],
    [{ type: 'str', xml: '<f>A1</f><v>007</v>' }, '007'],
    [{ type: 'str', xml: '<f>""</f><v></v>' }, ''],
    [{ type: 'd', value: '2024-02-03T04:05:06' }, '2024-02-03T04:05:06.000Z'],
    [null, ''],
  ];
  expect(await keysOf(cells.map(([cell]) => cell))).toEqual(cells.map(([, key]) => key));
});

it('tells dates from numbers by their format', async () => {
  const dates = [14, 22, 31, 'dd/mm/yyyy', '[$-407]d\\.\\ mmm;@', 'yyyy"年"m"月"', 'mmm', 'h:mm:ss.000'];
  const numbers = [
    0,
    4,
    46,
    49,
    'General',
    '0.0 "days"',
    '[Red]#,##0\\ \\d',
    '[h]:mm',
    '0.00E+00',
    '[$USD] 0',
    '_(* 0_)',
  ];
  const keys = await keysOf([...dates, ...numbers].map((format) => ({ value: 45324.5, format })));
  expect(keys).toEqual([...dates.map(() => '2024-02-02T12:00:00.000Z'), ...numbers.map(() => '45324.5')]);
});

it('counts days from 1900, with its false leap day, or from 1904', async () => {
  const cells = [...[1, 59, 61].map((value) => ({ value, format: 14 })), { value: 0.75, format: 20 }];
  const days = async (from1904) => (await keysOf(cells, { from1904 })).map((key) => key.slice(0, 10));
  expect(await days(false)).toEqual(['1900-01-01', '1900-02-28', '1900-03-01', '18:00:00']);
  expect(await days(true)).toEqual(['1904-01-02', '1904-02-29', '1904-03-02', '18:00:00']);
});

it('finds a table below a title and beside a margin, with gaps and dates', async () => {
  const rows = [
    ['Orders'],
    [],
    [...HEADER, 'sum\nnet', 'day'],
    ['ann', 'tea', 2.5, new Date(17e11)],
    [],
    ['bo', 'jam', '3'],
  ];
  const path = saved(workbookOf({ Orders: rows.map((row) => [null, ...row]) }), 'table.xlsm');
  expect(await edgesIn(path, { weight: '3', time: 'day' })).toEqual([
    ['ann', 'tea', 2.5, new Date(17e11).toISOString()],
    ['bo', 'jam', 3, null],
  ]);
  expect(await toldOf(path)).toMatch('sheet Orders, header on row 3');
});

it('reads XML with prefixes, and rows and cells that give no place', async () => {
  const parts = workbookParts({ Orders: ORDERS });
  const sheet = 'xl/worksheets/sheet1.xml';
  parts[sheet] = parts[sheet]
    .replace(/ r="\w+"/g, '')
    .replace(/<\/?/g, '$&x:')
    .replace('xmlns', 'xmlns:x');
  expect(await edgesIn(saved(zipOf(parts)))).toEqual(EDGES);
});

it('takes an error, or a formula without a value, for a bad row, but in an attribute for no value', async () => {
  const error = { type: 'e', xml: '<f>1/0</f><v>#DIV/0!</v>' };
  const path = saved(workbookOf({ Orders: [...ORDERS, [], ['cy', error], [{ xml: '<f>A2</f><v/>' }, 'tea']] }));
  await expect(edgesIn(path)).rejects.toThrow('sheet Orders, row 5: column product holds the error #DIV/0!');
  expect(await edgesIn(path, { skipBad: true })).toEqual(EDGES);
  const options = {
    vertices: [
      `customer=${saved(
        workbookOf({
          A: [
            ['id', 'age'],
            ['ann', error],
            ['bo', 40],
          ],
        }),
      )}`,
    ],
  };
  const orders = saved(workbookOf({ Orders: ORDERS }));
  expect((await readPlain(orders, { ...EDGE, ...options })).customer.map(({ age }) => age)).toEqual([NaN, 40]);
  expect(await toldOf(orders, options)).toMatch('sheet A, row 2: column age holds the error');
});

it('takes the one sheet that has the header, and says so', async () => {
  const path = saved(
    workbookOf({ Notes: NOTES, Old: [HEADER, ['x', 'y']], Orders: ORDERS, Empty: [] }, { hidden: ['Old'] }),
  );
  expect(await edgesIn(path)).toEqual(EDGES);
  expect(await toldOf(path)).toMatch('only Orders is read');
  await expect(edgesIn(path, { edge: ['a', 'b'] })).rejects.toThrow(/no sheet has a header.*2 "Old" \(hidden\)/);
});

it('asks which of several sheets, and takes a name before a number', async () => {
  const path = saved(workbookOf({ May: [HEADER, ['x', 'y']], June: ORDERS, '01': NOTES }));
  await expect(edgesIn(path)).rejects.toThrow(/May, June all fit.*--sheet.*1 "May", 2 "June", 3 "01"/);
  for (const sheet of ['June', 'june', '2']) expect(await edgesIn(path, { sheet })).toEqual(EDGES);
  await expect(edgesIn(path, { sheet: 'Jume' })).rejects.toThrow('Did you mean "June"');
  await expect(edgesIn(path, { sheet: '01' })).rejects.toThrow(/sheet 01, row \d: there is no column "customer"/);
  expect(await edgesIn(saved(workbookOf({ 2: ORDERS, Notes: NOTES })), { sheet: '2' })).toEqual(EDGES);
  await expect(edgesIn(saved('customer,product\na,b\n', 'a.csv'), { sheet: '1' })).rejects.toThrow('input holds none');
});

it('finds the vertices on the sheet that is named for their type', async () => {
  const path = saved(
    workbookOf({
      Orders: ORDERS,
      Customers: [
        ['id', 'name'],
        ['ann', 'Ann'],
      ],
    }),
  );
  const { customer } = await readPlain(path, { ...EDGE, sheet: 'Orders', vertices: [`customer=${path}`] });
  expect(customer.map(({ name }) => name)).toEqual(['Ann', 'bo']);
});

it('lists the sheets', async () => {
  const [source] = await new SourceOpener(silentReporter).open([
    saved(workbookOf({ A: [], B: [] }, { hidden: ['B'] })),
  ]);
  expect(await sheetsOf(source)).toMatchObject([
    { name: 'A', number: 1, isHidden: false },
    { name: 'B', number: 2, isHidden: true },
  ]);
});

it('reads a workbook in a folder, in an archive, packed, and from standard input', async () => {
  const bytes = workbookOf({ Orders: ORDERS });
  const letter = zipOf({ '[Content_Types].xml': '<Types/>', 'word/document.xml': '<a/>' });
  expect(await edgesIn(scratch({ 'a.xlsx': bytes, '~$a.xlsx': '\x03ann\0', 'b.docx': letter }))).toEqual(EDGES);
  expect(await edgesIn(saved(zipOf({ 'a.xlsx': bytes }), 'a.zip'))).toEqual(EDGES);
  expect(await edgesIn(saved(gzipSync(bytes), 'a.xlsx.gz'))).toEqual(EDGES);
  const words = ['ingest', '-', '--edge', 'customer,product', '--sheet', '1', '--out', 'net'];
  expect((await commandIn(scratch()).start(words, { input: bytes }).ended).stderr).toMatch('2 kept');
});

it.each([
  ['.xls', Buffer.from('d0cf11e0a1b11ae10000', 'hex')],
  ['.xlsb', zipOf({ '[Content_Types].xml': '<Types/>', 'xl/workbook.bin': '' })],
  ['.ods', zipOf({ mimetype: 'application/vnd.oasis.opendocument.spreadsheet', 'content.xml': '<a/>' })],
])('refuses %s by name', async (ending, bytes) => {
  const refusal = new RegExp(`table is .*\\${ending}\\b.*not read`);
  for (const options of [EDGE, {}, { ...EDGE, sheet: '1' }])
    await expect(readPlain(saved(bytes, 'table'), options)).rejects.toThrow(refusal);
});

it('refuses a workbook that unpacks to far more than its size, also where it hides that', async () => {
  const parts = workbookParts({ Orders: ORDERS });
  const strings = 'xl/sharedStrings.xml';
  const bytes = zipOf({ ...parts, [strings]: parts[strings] + ' '.repeat(17 * 2 ** 20) });
  await expect(edgesIn(saved(bytes))).rejects.toThrow(/unpack to 17.0 MiB, and the limit is 200 times/);
  bytes.writeUInt32LE(1000, bytes.lastIndexOf(strings) - 22);
  await expect(edgesIn(saved(bytes))).rejects.toThrow(/sharedStrings.xml: the workbook is damaged/);
});

it('tells of cuts and damage', async () => {
  const rows = Array.from({ length: 300 }, (_, i) => [`c${i}`, i * i]);
  const open = async (bytes) => {
    const [source] = await new SourceOpener(silentReporter).open([saved(bytes)]);
    return tableOf(bytes, source);
  };
  await expectDamageTold(workbookOf({ Orders: [HEADER, ...rows] }), {
    runs: 15,
    open,
    hasChecksums: true,
  });
});
