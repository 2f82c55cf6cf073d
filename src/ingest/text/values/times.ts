import type { Convention, Spelling } from './spelling.js';
import type { NumberUnit } from './time-units.js';
import { calendarTime, timeOfNumber } from './time-units.js';

export type DateOrder = 'dmy' | 'mdy';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const MONTH =
  '(jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\\.?';
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+/i;
const CLOCK =
  /(?:T|,?\s+)(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([ap])\.?m\.?)?\s*(?:Z|UTC|GMT)?(?:([+-])(\d\d)(?::?(\d\d))?)?$/i;
const YEAR_FIRST = /^(\d{4})(?:([-/.])(\d{1,2})(?:\2(\d{1,2}))?)?$/;
const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)$/;
const DAY_THEN_NAME = new RegExp(`^(\\d{1,2})(?:st|nd|rd|th|\\.)?[- ]${MONTH},?[- ](\\d{4}|\\d\\d)$`, 'i');
const NAME_THEN_DAY = new RegExp(`^${MONTH} (\\d{1,2})(?:st|nd|rd|th)?,? (\\d{4})$`, 'i');
const EPOCH = /^-?\d+(?:\.\d+)?$/;

function utcDay(yearText: string, month: number, day: number): number {
  // Two-digit years turn at 1969, as in POSIX.
  const year = yearText.length === 2 ? ((Number(yearText) + 31) % 100) + 1969 : Number(yearText);
  const time = Date.UTC(year, month - 1, day);
  const date = new Date(time);
  return date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? time : NaN;
}

function monthNumber(name: string): number {
  return MONTHS.indexOf(name.slice(0, 3).toLowerCase()) + 1;
}

function readDay(text: string, convention: Convention): number {
  let match = YEAR_FIRST.exec(text);
  if (match) return utcDay(match[1], Number(match[3] ?? 1), Number(match[4] ?? 1));
  match = YEAR_LAST.exec(text);
  if (match) {
    // With dots, the day comes first everywhere.
    const dayFirst = convention === 0 || match[2] === '.';
    return utcDay(match[4], Number(match[dayFirst ? 3 : 1]), Number(match[dayFirst ? 1 : 3]));
  }
  match = DAY_THEN_NAME.exec(text);
  if (match) return utcDay(match[3], monthNumber(match[2]), Number(match[1]));
  match = NAME_THEN_DAY.exec(text);
  return match ? utcDay(match[3], monthNumber(match[1]), Number(match[2])) : NaN;
}

function readClock([
  ,
  hours,
  minutes,
  seconds = '0',
  half,
  sign,
  zoneHours = '0',
  zoneMinutes = '0',
]: RegExpExecArray): number {
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  const second = Number(seconds.replace(',', '.'));
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || second >= 61) return NaN;
  const zone = (sign === '-' ? -1 : 1) * (60 * Number(zoneHours) + Number(zoneMinutes));
  return Math.round(1000 * (60 * (60 * hour + Number(minutes) - zone) + second));
}

/** Milliseconds since 1970, or NaN. A time without a zone is in UTC. Convention 0 has the day before the month. */
export function readTime(text: string, convention: Convention = 0, unit: NumberUnit = 'mixed'): number {
  if (text.length > 64) return NaN;
  if (EPOCH.test(text)) return timeOfNumber(Number(text), unit);
  const clock = CLOCK.exec(text);
  const day = text.slice(0, clock?.index).replace(WEEKDAY, '');
  return (/^\d{8}$/.test(day) ? calendarTime(Number(day)) : readDay(day, convention)) + (clock ? readClock(clock) : 0);
}

export function timeSpelling(unit: NumberUnit = 'mixed'): Spelling {
  return {
    noun: 'a date or time',
    read: (text, convention) => readTime(text, convention, unit),
    scan: (kernels, cells, convention, values, outcomes) => kernels.parseTimes(...cells, convention, values, outcomes),
    ofNumber: (value) => timeOfNumber(value, unit),
    conventions: ['the day first', 'the month first'],
    remedy: 'Say which with --date-order dmy or --date-order mdy.',
    show: (time) => new Date(time).toISOString().slice(0, 10),
  };
}
