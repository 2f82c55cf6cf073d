import { decodeHTMLStrict } from 'entities/decode';
import { isEmpty, normalized, type Slice, sliceOf, textOf, trimmed } from '../../text/slice.js';

const AMPERSAND = 0x26;
const SUFFIX = /^(?:Jr|Sr|II|III|IV)\.?$/;
const LONGEST_SUFFIX = 4;

/** The text with its HTML entities decoded and its accents composed. Most text has neither, and is returned as it is. */
export function cleaned(text: Slice): Slice {
  const { bytes, start, end } = text;
  for (let i = start; i < end; i++) {
    if (bytes[i] >= 0x80 || bytes[i] === AMPERSAND) return sliceOf(normalized(decodeHTMLStrict(textOf(text))));
  }
  return text;
}

/** The names in a list of authors. `Jr.` or `III` after a separator belongs to the name before it. */
export function splitAuthors(list: Slice, separator: number): Slice[] {
  const { bytes, start, end } = cleaned(list);
  const names: Slice[] = [];
  for (let from = start, at = start; at <= end; at++) {
    if (at < end && bytes[at] !== separator) continue;
    const name = trimmed(bytes, from, at);
    from = at + 1;
    if (names.length > 0 && name.end - name.start <= LONGEST_SUFFIX && SUFFIX.test(textOf(name))) {
      // Without the comma, as the dumps mostly spell it.
      names.push(sliceOf(`${textOf(names.pop() as Slice)} ${textOf(name)}`));
    } else if (!isEmpty(name)) names.push(name);
  }
  return names;
}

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
