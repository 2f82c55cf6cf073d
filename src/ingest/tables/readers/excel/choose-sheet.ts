import { InputError } from '../../../../common/errors.js';
import { didYouMean, fold } from '../../../../common/near-matches.js';
import type { Input } from '../../../format.js';
import type { Reading } from '../../../reading.js';
import type { Source } from '../../../sources/source.js';
import { columnKey } from '../../column-names.js';
import type { HeaderRule } from '../../sniff/header.js';
import type { InputTable } from '../../table.js';
import { openSheet } from './sheet-table.js';
import type { Sheet } from './workbook.js';
import { sheetsOf } from './workbook.js';

function listed(sheets: readonly Sheet[]): string {
  return sheets.map(({ number, name, isHidden }) => `${number} "${name}"${isHidden ? ' (hidden)' : ''}`).join(', ');
}

/** A name comes before a number, since a sheet may be called 2024. */
function sheetCalled(sheets: readonly Sheet[], wanted: string): Sheet | undefined {
  return (
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => fold(name.trim()) === fold(wanted.trim())) ??
    sheets.find(({ number }) => String(number) === wanted)
  );
}

function isNamedFor({ name }: Sheet, subject: string): boolean {
  const word = columnKey(subject);
  return [word, `${word}s`, `${word}es`, word.replace(/y$/, 'ies')].includes(columnKey(name));
}

/** The sheets that are shown and have rows. */
export async function filledSheets(
  source: Source,
  request: HeaderRule,
  reading: Reading,
): Promise<{ sheet: Sheet; table: InputTable }[]> {
  const filled: { sheet: Sheet; table: InputTable }[] = [];
  for (const sheet of (await sheetsOf(source)).filter(({ isHidden }) => !isHidden)) {
    const table = await openSheet(source, sheet, request, reading);
    if (table) filled.push({ sheet, table });
  }
  return filled;
}

/** Opens the sheet that is asked for; or else the only one that is named for the subject, has rows or has the header. */
export async function openWorkbook(
  { source, sheet: wanted }: Input,
  request: HeaderRule & { readonly subject?: string },
  reading: Reading,
): Promise<InputTable> {
  const sheets = await sheetsOf(source);
  const refuse = (message: string): never => {
    throw new InputError(`${source.name}: ${message} Its sheets are: ${listed(sheets) || 'none'}.`);
  };
  if (wanted !== undefined) {
    const names = sheets.map(({ name }) => name);
    const sheet = sheetCalled(sheets, wanted) ?? refuse(`there is no sheet "${wanted}".${didYouMean(wanted, names)}`);
    return (await openSheet(source, sheet, request, reading)) ?? refuse(`sheet ${sheet.name} is empty.`);
  }
  const filled = await filledSheets(source, request, reading);
  if (filled.length === 0) refuse('no sheet that is shown has any rows.');
  if (filled.length === 1) return filled[0].table;
  const { subject = '' } = request;
  const named = filled.filter(({ sheet }) => subject !== '' && isNamedFor(sheet, subject));
  const fitting = named.length > 0 ? named : filled.filter(({ table }) => table.hasHeader);
  const remedy = 'Choose one with --sheet, or save it as a file of its own.';
  if (fitting.length === 0)
    refuse(`no sheet has a header with the columns that are needed. Check their names. ${remedy}`);
  if (fitting.length > 1) refuse(`the sheets ${fitting.map(({ sheet }) => sheet.name).join(', ')} all fit. ${remedy}`);
  const why = named.length > 0 ? `is named for ${subject}` : 'alone has a header that fits';
  reading.reporter.note(
    `${source.name}: of ${filled.length} sheets, only ${fitting[0].sheet.name} is read, which ${why}.`,
  );
  return fitting[0].table;
}
