import { InputError } from '../common/errors.js';
import { DAY_MS } from '../common/units.js';
import type { Account } from './account.js';
import type { ReadOptions } from './read-options.js';
import { readTime } from './text/values/times.js';

const ISO_DATE = /^(\d{4})(?:-(\d\d)(?:-(\d\d)([T ].+)?)?)?$/;

/** The first instant of a year, month, day or time, and the first after it. */
function spanOf(option: string, text: string): [number, number] {
  const [matched, year, month, day, clock] = ISO_DATE.exec(text) ?? [];
  const start = matched ? readTime(text) : NaN;
  if (Number.isNaN(start))
    throw new InputError(`--${option} cannot be "${text}". Write a year or a date, as 2010, 2010-06 or 2010-06-30.`);
  if (day) return [start, start + (clock ? 1 : DAY_MS)];
  return [start, Date.UTC(Number(year), month ? Number(month) : 12)];
}

/** The range of `--from` and `--to`, both included. */
export class Period {
  private readonly start: number;
  private readonly end: number;
  private readonly isSet: boolean;
  private wasAsked = false;

  constructor(
    { from, to }: ReadOptions,
    private readonly account: Account,
  ) {
    this.start = from === undefined ? -Infinity : spanOf('from', from)[0];
    this.end = to === undefined ? Infinity : spanOf('to', to)[1];
    this.isSet = from !== undefined || to !== undefined;
    if (this.start >= this.end) throw new InputError(`--from ${from} is after --to ${to}. Swap them.`);
  }

  get isUnused(): boolean {
    return this.isSet && !this.wasAsked;
  }

  holds(time: number): boolean {
    return !this.isSet || (time >= this.start && time < this.end);
  }

  /** Whether a record of this time is kept. If not, it is counted as left out. */
  admits(time: number): boolean {
    this.wasAsked = true;
    if (this.holds(time)) return true;
    this.account.leaveOut(
      Number.isNaN(time) ? 'undated, with a range of dates asked for' : 'outside the range of dates',
    );
    return false;
  }

  /** A year is kept if any of it lies in the range. */
  admitsYear(year: number): boolean {
    return !this.isSet || this.admits(Math.min(Math.max(this.start, Date.UTC(year, 0)), Date.UTC(year + 1, 0) - 1));
  }
}
