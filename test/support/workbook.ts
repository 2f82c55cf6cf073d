import { crc32, deflateRawSync } from 'node:zlib';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** Little-endian fields, each `[bytes, value]`. */
function fields(...pairs) {
  return Buffer.concat(
    pairs.map(([size, value]) => {
      const bytes = Buffer.alloc(size);
      bytes.writeUIntLE(value, 0, size);
      return bytes;
    }),
  );
}

export function zipOf(files) {
  const [members, list] = [[], []];
  let at = 0;
  for (const [path, content] of Object.entries(files)) {
    const [name, bytes] = [Buffer.from(path), Buffer.from(content)];
    const packed = deflateRawSync(bytes);
    const sizes = fields([4, crc32(bytes)], [4, packed.length], [4, bytes.length], [4, name.length]);
    const header = Buffer.concat([fields([4, 20], [4, 8], [2, 33]), sizes]);
    members.push(Buffer.concat([fields([4, 0x04034b50]), header, name, packed]));
    list.push(Buffer.concat([fields([4, 0x02014b50], [2, 20]), header, fields([6, 0], [4, 0], [4, at]), name]));
    at += members.at(-1).length;
  }
  const listed = Buffer.concat(list);
  const end = fields([4, 0x06054b50], [4, 0], [2, list.length], [2, list.length], [4, listed.length], [4, at], [2, 0]);
  return Buffer.concat([...members, listed, end]);
}

function escaped(text) {
  return text
    .replace(/_(?=x[\da-f]{4}_)|[^\t\n -\ufffd]/gi, (sign) => `_x${sign.charCodeAt(0).toString(16).padStart(4, '0')}_`)
    .replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function lettersOf(column) {
  return (column < 26 ? '' : lettersOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

function relations(targets) {
  const each = targets.map(
    ([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${each.join('')}</Relationships>`;
}

/**
 * The files inside a workbook. A cell is a string, number, boolean, Date or null; or `{ value, format }` with the number
 * or the code of a format; or `{ type, xml }` with what stands inside it.
 */
export function workbookParts(sheets, { from1904 = false, hidden = [] } = {}) {
  const [strings, formats] = [new Map(), new Map([[0, 0]])];
  const placeIn = (map, key) => map.get(key) ?? map.set(key, map.size).size - 1;
  const cellOf = (cell, place) => {
    if (cell === null || cell === undefined) return '';
    if (typeof cell === 'string') return `<c r="${place}" t="s"><v>${placeIn(strings, cell)}</v></c>`;
    if (typeof cell === 'boolean') return `<c r="${place}" t="b"><v>${Number(cell)}</v></c>`;
    if (cell instanceof Date) return cellOf({ value: cell / 864e5 + (from1904 ? 24107 : 25569), format: 22 }, place);
    const { value = cell, format = 0, type = 'n', xml = `<v>${value}</v>` } = cell;
    return `<c r="${place}" s="${placeIn(formats, format)}" t="${type}">${xml}</c>`;
  };
  const rowOf = (cells, row) =>
    `<row r="${row + 1}">${cells.map((cell, column) => cellOf(cell, lettersOf(column) + (row + 1))).join('')}</row>`;
  const names = Object.keys(sheets);
  const worksheets = Object.values(sheets).map((rows, at) => [
    `worksheets/sheet${at + 1}.xml`,
    `<worksheet xmlns="${MAIN}"><sheetData>${rows.map(rowOf).join('')}</sheetData></worksheet>`,
  ]);
  const listed = names.map(
    (name, at) =>
      `<sheet name="${escaped(name)}" sheetId="${at + 1}" state="${hidden.includes(name) ? 'hidden' : 'visible'}" r:id="rId${at + 1}"/>`,
  );
  const codes = [...formats.keys()].map((code, at) =>
    typeof code === 'string' ? `<numFmt numFmtId="${164 + at}" formatCode="${escaped(code)}"/>` : '',
  );
  const styles = [...formats.keys()].map(
    (code, at) => `<xf numFmtId="${typeof code === 'string' ? 164 + at : code}"/>`,
  );
  const texts = [...strings.keys()].map((text) => `<si><t xml:space="preserve">${escaped(text)}</t></si>`);
  const parts = [
    ...worksheets.map(([path]) => ['worksheet', path]),
    ['styles', 'styles.xml'],
    ['sharedStrings', 'sharedStrings.xml'],
  ];
  const types = [['sheet.main', 'workbook.xml'], ...parts].map(
    ([type, path]) => `<Override PartName="/xl/${path}" ContentType="${TYPE}.${type}+xml"/>`,
  );
  return {
    '[Content_Types].xml': `<Types xmlns="${PACKAGE}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${types.join('')}</Types>`,
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><workbookPr date1904="${Number(from1904)}"/><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations(parts),
    'xl/styles.xml': `<styleSheet xmlns="${MAIN}"><numFmts>${codes.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst xmlns="${MAIN}">${texts.join('')}</sst>`,
    ...Object.fromEntries(worksheets.map(([path, xml]) => [`xl/${path}`, xml])),
  };
}

/** The bytes of an .xlsx file, from `{ sheetName: rows }`. */
export function workbookOf(sheets, options) {
  return zipOf(workbookParts(sheets, options));
}
