// Dates and booleans as a user writes them in a statement or an option.
import { DAY_MS } from './units.js';

/** Milliseconds since 1970, from `from` up to but without `to`. */
export interface TimeSpan {
  readonly from: number;
  readonly to: number;
}

const BOOLEANS = new Map([
  ...['true', 't', 'yes', 'y', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'f', 'no', 'n', 'off', '0'].map((word) => [word, false] as const),
]);
const DATE = /^(\d{4})(?:[-/](\d\d?)(?:[-/](\d\d?)(?:[T ](.+))?)?)?$/i;
const CLOCK =
  /^([01]\d|2[0-3])(?::([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?)? ?(?:Z|UTC|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?$/i;

export function parseBoolean(text: string): boolean | undefined {
  return BOOLEANS.get(text.toLowerCase());
}

/** Date.UTC would put the years below 100 in the 20th century. */
function midnight(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day);
}

function clockSpan(day: number, clock: string): TimeSpan | undefined {
  const [, hour, minute, second, fraction, sign, zoneHours = 0, zoneMinutes = 0] = CLOCK.exec(clock) ?? [];
  if (!hour) return undefined;
  const zone = (sign === '-' ? -1 : 1) * (60 * Number(zoneHours) + Number(zoneMinutes));
  const minutes = 60 * Number(hour) + Number(minute ?? 0) - zone;
  const from = day + 60_000 * minutes + Math.round(1000 * Number(`${second ?? 0}.${fraction ?? 0}`));
  if (second) return { from, to: from + (fraction ? 1 : 1000) };
  return { from, to: from + (minute ? 60_000 : 3_600_000) };
}

/** The year, month, day, hour, minute or second that an ISO 8601 text names. Without a zone it is in UTC. */
export function parseTimeSpan(text: string): TimeSpan | undefined {
  const match = DATE.exec(text.trim());
  if (!match) return undefined;
  const [year, month, day] = [1, 2, 3].map((part) => Number(match[part] ?? 1));
  const from = midnight(year, month, day);
  if (new Date(from).getUTCMonth() !== month - 1) return undefined;
  if (match[4]) return clockSpan(from, match[4]);
  if (match[3]) return { from, to: from + DAY_MS };
  return { from, to: midnight(year, month + (match[2] ? 1 : 12), 1) };
}

/** ISO 8601, without the parts at its end that are zero. */
export function formatTime(time: number): string {
  return new Date(time).toISOString().replace(/T00:00:00\.000Z$|\.000(?=Z$)/, '');
}
