import { DAY_MS } from '../../../common/units.js';

export const TIME_UNITS = ['seconds', 'milliseconds', 'microseconds', 'nanoseconds', 'spreadsheet-days'] as const;
export type TimeUnit = (typeof TIME_UNITS)[number];

/**
 * What a number in a column of times is. Beside the user's units: `by-size` counts from 1970 in the unit that its size
 * suggests; `calendar` is written as 2024, 202403, 20240305 and so on; `mixed` is by size but for years and yyyymmdd.
 */
export type NumberUnit = TimeUnit | 'by-size' | 'calendar' | 'mixed';

const LAST_TIME = Date.UTC(10_000, 0, 1);
/** As seconds this is the year 5138, and as milliseconds 1973. */
const FIRST_EPOCH_MILLISECONDS = 1e11;
/** Seconds below this lie before March 1973, where few logs do. */
const FIRST_LIKELY_SECONDS = 1e8;
/** A spreadsheet counts days from the end of 1899. */
const SPREADSHEET_EPOCH_DAY = 25_569;
const CALENDAR =
  /^([12]\d{3})$|^((?:19|20)\d\d)(0[1-9]|1[0-2])(?:(0[1-9]|[12]\d|3[01])(?:([01]\d|2[0-3])([0-5]\d)?([0-5]\d)?)?)?$/;

const IN_MILLISECONDS: Record<TimeUnit, (amount: number) => number> = {
  seconds: (amount) => 1000 * amount,
  milliseconds: (amount) => amount,
  microseconds: (amount) => amount / 1e3,
  nanoseconds: (amount) => amount / 1e6,
  'spreadsheet-days': (amount) => (amount - SPREADSHEET_EPOCH_DAY) * DAY_MS,
};

export function unitBySize(amount: number): TimeUnit {
  const size = Math.abs(amount);
  if (size < LAST_TIME) return size < FIRST_EPOCH_MILLISECONDS ? 'seconds' : 'milliseconds';
  return size < 1000 * LAST_TIME ? 'microseconds' : 'nanoseconds';
}

/** The time of a number such as 20240305, or NaN. */
export function calendarTime(amount: number): number {
  const match = CALENDAR.exec(String(amount));
  if (!match) return NaN;
  const [year, month, day, ...clock] = [match[1] ?? match[2], match[3] ?? 1, match[4] ?? 1, ...match.slice(5)].map(
    (part) => Number(part ?? 0),
  );
  const time = Date.UTC(year, month - 1, day, ...clock);
  return new Date(time).getUTCDate() === day ? time : NaN;
}

function isYearOrDay(amount: number): boolean {
  return amount < 21_000_000 && (amount < 3000 || amount > 19_000_000) && CALENDAR.test(String(amount));
}

function isLikelyEpoch(amount: number): boolean {
  return amount === 0 || Math.abs(amount) >= FIRST_LIKELY_SECONDS;
}

/** Milliseconds since 1970, or NaN, also past the year 9999. */
export function timeOfNumber(amount: number, unit: NumberUnit): number {
  if (unit === 'calendar') {
    const time = calendarTime(amount);
    return Number.isNaN(time) && isLikelyEpoch(amount) ? timeOfNumber(amount, 'by-size') : time;
  }
  if (unit === 'mixed' && isYearOrDay(amount)) return calendarTime(amount);
  const time = IN_MILLISECONDS[unit === 'mixed' || unit === 'by-size' ? unitBySize(amount) : unit](amount);
  return Math.abs(time) < LAST_TIME ? Math.round(time) : NaN;
}

/** Decides for a whole column, so that second 2024 of a log is no year. */
export function unitOfNumbers(amounts: readonly number[]): NumberUnit {
  if (amounts.length > 0 && amounts.every((amount) => CALENDAR.test(String(amount)))) return 'calendar';
  const dated = amounts.filter(isYearOrDay).length;
  const small = amounts.filter((amount) => !isLikelyEpoch(amount) && !isYearOrDay(amount)).length;
  if (small === 0) return 'mixed';
  // A few odd ones among dates, such as 20241301, are faults and not seconds.
  return dated > 9 * small ? 'calendar' : 'by-size';
}

/** Whether a number that was read as seconds would, as a spreadsheet's day, lie between 1970 and 2060. */
export function mayBeSpreadsheetDay(time: number): boolean {
  return !(time < 1000 * SPREADSHEET_EPOCH_DAY || time > 58_440_000);
}
