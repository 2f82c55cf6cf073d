import { type Slice, textOf } from '../../text/slice.js';

/** NaN for a year that is missing, which some dumps write as 0 or -1; undefined for one that is no year. */
export function parseYear(text: Slice): number | undefined {
  const { bytes, start, end } = text;
  let year = 0;
  for (let i = start; i < end; i++) {
    const digit = bytes[i] - 0x30;
    if (digit < 0 || digit > 9 || end - start > 4) return /^(-1|null)$/i.test(textOf(text)) ? NaN : undefined;
    year = 10 * year + digit;
  }
  return year === 0 ? NaN : year;
}
