import { z } from 'zod';
import { described, text } from './kinds.js';

const optional = (description: string): z.ZodOptional<z.ZodString> => described(text.optional(), description);

/** They overrule what would be detected of a file. */
export const sniffOptions = {
  encoding: optional('The encoding, where it is not to be detected'),
  separator: described(
    text.regex(/^[^"\r\n]+$/, 'give a sign other than a quote').optional(),
    'The sign between cells, or "tab", where it is not to be detected',
  ),
  header: described(
    z.enum(['yes', 'no']).optional(),
    'Whether a table starts with a header, where it is not to be detected',
  ),
  escape: described(
    z.enum(['quote', 'backslash']).optional(),
    'What stands before a quote in a quoted cell, where it is not to be detected',
  ),
  sheet: optional('For a workbook: the sheet, by name or number'),
};

const NAMED_SEPARATORS = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
  ['space', ' '],
]);

export function separatorOf(given: string | undefined): string | undefined {
  return NAMED_SEPARATORS.get(given ?? '') ?? given;
}
