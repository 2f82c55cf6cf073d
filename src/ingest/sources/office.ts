import { InputError } from '../../common/errors.js';
import type { OfficeKind, Source } from './source.js';

const COMPOUND_FILE = 'd0cf11e0a1b11ae1';
const SPREADSHEET_NAME = /\.(xls[xmb]?|xlt[xm]|ods)$/i;

const UNREAD = {
  compound: 'an old Excel workbook (.xls), one with a password, or another old office file',
  binary: 'a binary Excel workbook (.xlsb)',
  openDocument: 'an OpenDocument file, such as an .ods spreadsheet',
  other: 'an office file, but no Excel workbook',
};

/** By the paths in a zip file, if it is an office file. */
export function officeKindOf(paths: readonly string[]): OfficeKind | undefined {
  const holds = (pattern: RegExp): boolean => paths.some((path) => pattern.test(path));
  if (holds(/^mimetype$/) && holds(/^content\.xml$/)) return 'openDocument';
  if (!holds(/^\/?\[Content_Types\]\.xml$/i)) return undefined;
  if (holds(/^\/?xl\/workbook\.bin$/i)) return 'binary';
  return holds(/^\/?(xl\/|workbook\.xml$)/i) ? 'workbook' : 'other';
}

export function isNamedAsSpreadsheet({ fileName }: Source): boolean {
  return SPREADSHEET_NAME.test(fileName);
}

export function refuseUnreadOffice({ name, office, head }: Source): void {
  const kind = head.bytes.toString('hex', 0, 8) === COMPOUND_FILE ? 'compound' : office;
  if (kind && kind !== 'workbook')
    throw new InputError(
      `${name} is ${UNREAD[kind]}, which is not read. Save its table as ${kind === 'compound' ? '.xlsx without a password' : '.xlsx'}, or as CSV.`,
    );
}
