import { InputError } from '../../common/errors.js';
import { memo } from '../../common/memo.js';
import type { Reporter } from '../../common/reporter.js';
import type { ReadOptions } from '../read-options.js';
import { allRows } from '../tables/sniff/dialect.js';
import { readSourceText } from '../text/read-text.js';
import { excerpt } from '../text/slice.js';
import type { KeyRule } from './vertex-table.js';

const PREPRINT_SERVER =
  /^(corr$|arxiv\b|(bio|med|chem|tech)rxiv\b|iacr cryptol\S* eprint|computing research repository)/i;
const LONGEST_VENUE = 1000;
const UNITS = 'first|second|third|fourth|fifth|sixth|seventh|eighth|ninth';
const ORDINAL = `\\d+(?:st|nd|rd|th)|(?:(?:twenty|thirty|forty|fifty)[- ])?(?:${UNITS})|tenth|eleventh|twelfth|\\w+teenth|(?:twen|thir|for|fif)tieth`;
/** `KDD '05 Proceedings of the ...`, as the ACM writes a volume. */
const ACRONYM_AND_YEAR = /^([A-Z][\w/&+-]*(?: [A-Z][\w/&+-]*){0,2}) ?['’]\d\d\b/;
const MARKS_OF_A_VOLUME = [
  / [-–] (?:special|selected|part |volume)\b.*$/i,
  /\b(?:vol(?:ume)?|part|no|issue)\b\.? ?(?:\d+|[IVX]+)\b/gi,
  /\(\s*(?:\d+|[IVX]+)\s*\)/g,
  /(?:['’]\d\d|\b(?:19|20)\d\d)\b/g,
  new RegExp(`(?<=^|\\bthe |\\bof )\\s*(?:${ORDINAL})\\b(?: annual\\b)?`, 'gi'),
  /^\s*(?:proceedings|proc\.?) (?:of )?\s*(?:the )?/i,
  /\(\s*\)/g,
];

export function isPreprintServer(venue: string): boolean {
  return PREPRINT_SERVER.test(venue);
}

/** A venue without its year, ordinal and volume. */
export function seriesOf(venue: string): string {
  if (venue.length > LONGEST_VENUE) return venue;
  const bare =
    ACRONYM_AND_YEAR.exec(venue)?.[1] ?? MARKS_OF_A_VOLUME.reduce((text, mark) => text.replace(mark, ' '), venue);
  return (
    bare
      .replace(/\s+/g, ' ')
      .replace(/ ([,)])/g, '$1')
      .replace(/^[\s,:;-]+|[\s,:;-]+$/g, '') || venue
  );
}

/** Names the option that merges venues, if two of them look like volumes of one series. */
export function noteVolumes(
  venues: Iterable<string>,
  { mergeVenues, venueMap }: ReadOptions,
  reporter: Reporter,
): void {
  if (mergeVenues || venueMap !== undefined) return;
  const firstOfSeries = new Map<string, string>();
  for (const venue of venues) {
    const series = seriesOf(venue);
    const other = memo(firstOfSeries, series.toLowerCase(), () => venue);
    if (other.toLowerCase() === venue.toLowerCase()) continue;
    reporter.note(
      `The venues ${excerpt(other)} and ${excerpt(venue)} look like volumes of one series, ${excerpt(series)}. Each counts as a venue of its own, unless you give --merge-venues.`,
    );
    return;
  }
}

/** Tests a venue against a pattern in which a star stands for any text. */
function matcher(pattern: string): (venue: string) => boolean {
  const [first, ...rest] = pattern.split('*');
  const last = rest.pop() as string;
  return (venue) => {
    let at = venue.startsWith(first) ? first.length : Infinity;
    for (const part of rest) at = venue.includes(part, at) ? venue.indexOf(part, at) + part.length : Infinity;
    return at <= venue.length - last.length && venue.endsWith(last);
  };
}

function readVenueMap(path: string, reporter: Reporter): (venue: string) => string | undefined {
  const exact = new Map<string, string>();
  const patterns: { matches: (venue: string) => boolean; series: string }[] = [];
  const remedy = 'Each line holds a venue and its series.';
  for (const { cells, line } of allRows(readSourceText(path, reporter), remedy)) {
    const [venue, series, ...more] = cells;
    if (!venue || !series || more.some(Boolean))
      throw new InputError(`${path}, line ${line}: the row does not have two cells. ${remedy}`);
    if (venue.includes('*')) patterns.push({ matches: matcher(venue.toLowerCase()), series });
    else exact.set(venue.toLowerCase(), series);
  }
  return (venue) =>
    exact.get(venue.toLowerCase()) ?? patterns.find(({ matches }) => matches(venue.toLowerCase()))?.series;
}

/** From a venue as written to its series; nothing where venues stay as they are. The user's map goes before the rule. */
export function venueRule({ mergeVenues, venueMap }: ReadOptions, reporter: Reporter): KeyRule | undefined {
  if (!mergeVenues && venueMap === undefined) return undefined;
  const mapped = venueMap === undefined ? undefined : readVenueMap(venueMap, reporter);
  const spellings = new Map<string, string>();
  return (venue) => {
    const bare = mergeVenues ? seriesOf(venue) : venue;
    const own = mapped?.(venue) ?? mapped?.(bare);
    if (own !== undefined || !mergeVenues) return own ?? venue;
    // Volumes of one series differ in letter case, so the first spelling stands for all.
    if (!spellings.has(bare.toLowerCase())) spellings.set(bare.toLowerCase(), bare);
    return spellings.get(bare.toLowerCase()) as string;
  };
}
