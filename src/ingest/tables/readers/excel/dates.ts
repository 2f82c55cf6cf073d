// A workbook keeps a date as a count of days. Only the cell's format tells it from any other number.

import { DAY_MS } from '../../../../common/units.js';
import { clockText } from '../columnar/stored-values.js';
import type { Parts } from './parts.js';

/** A `clock` format shows only the time of day. */
export type Shown = 'number' | 'date' | 'clock';

/** Those from 27 on are East Asian and Thai. 46 and 79 count hours beyond a day. */
const BUILT_IN: [first: number, last: number, Shown][] = [
  [18, 21, 'clock'],
  [32, 35, 'clock'],
  [45, 45, 'clock'],
  [47, 47, 'clock'],
  [14, 36, 'date'],
  [50, 58, 'date'],
  [71, 78, 'date'],
  [80, 81, 'date'],
];
const LITERAL = /"[^"]*"|[\\_*]./g;
const ELAPSED = /\[(h+|m+|s+)\]/i;
const DAY_OF_1970 = { from1900: 25_569, from1904: 24_107 };
/** Excel counts a 29 February 1900, which there was not. */
const FIRST_TRUE_DAY = 61;
const LAST_DAY = 2_958_466;

function shownBy(id: number, code: string | undefined): Shown {
  if (code === undefined) return BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2] ?? 'number';
  const [signs] = code.replace(LITERAL, '').split(';');
  if (ELAPSED.test(signs)) return 'number';
  const letters = signs.replace(/\[[^\]]*\]|General|Standard|AM\/PM/gi, '');
  if (/[yd]|mmm/i.test(letters)) return 'date';
  return /[hs]/i.test(letters) && !/[#?]|(?<!\.0*)0/.test(letters)
    ? 'clock'
    : /^\W*mm?\W*$/i.test(letters)
      ? 'date'
      : 'number';
}

/** For each style, how it shows a number. */
export async function readStyles(parts: Parts, path: string): Promise<Shown[]> {
  const codes = new Map<number, string | undefined>();
  const formats: number[] = [];
  // Conditional formats and named styles have elements of the same names.
  let list = '';
  await parts.read(path, {
    open(name, { numFmtId: id = '0', formatCode }) {
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      else if (name === 'numFmt' && list === 'numFmts') codes.set(Number(id), formatCode);
      else if (name === 'xf' && list === 'cellXfs') formats.push(Number(id));
    },
    close(name) {
      if (name === list) list = '';
    },
  });
  const shown = new Map([...new Set(formats)].map((id) => [id, shownBy(id, codes.get(id))]));
  return formats.map((id) => shown.get(id) as Shown);
}

/** A date, taken as UTC; a time of day, as text; or the number itself where it can be neither. */
export function dateOf(days: number, shown: Shown, from1904: boolean): Date | string | number {
  if (shown === 'number' || days < 0 || days >= LAST_DAY) return days;
  if (days < 1 && (shown === 'clock' || !from1904)) return clockText(BigInt(Math.round(days * DAY_MS)), 3);
  const start = from1904 ? DAY_OF_1970.from1904 : DAY_OF_1970.from1900 - Number(days < FIRST_TRUE_DAY);
  return new Date(Math.round(days * DAY_MS) - start * DAY_MS);
}
