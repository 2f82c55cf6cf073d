// Reads dates in digits, with a four-digit year first or last, and perhaps a clock and a zone, as milliseconds since
// 1970. A plain number is handed back as it is. All else is left to ingest/text/values.
import { setF64, u32At } from '../access';
import { byteAt, isDigit, SPACE } from './bytes';
import { DEPENDS, LEFT, PLAIN_NUMBER, POINT, READ, readDecimal } from './numbers';

const PLUS: u32 = 43;
const DASH: u32 = 45;
const SLASH: u32 = 47;
const COLON: u32 = 58;
const LETTER_T: u32 = 84;
const LETTER_Z: u32 = 90;
const NO_FIELD: i32 = 100_000;
const MONTH_DAYS = memory.data<u8>([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]);

let at: usize = 0;
let end: usize = 0;
let hasOrder = false;

function field(fewest: usize, most: usize): i32 {
  const start = at;
  const stop = min(end, start + most);
  let next = start;
  let value = 0;
  while (next < stop && isDigit(byteAt(next))) value = 10 * value + (byteAt(next++) as i32) - 48;
  at = next;
  return next - start < fewest ? NO_FIELD : value;
}

function accept(byte: u32): bool {
  if (at >= end || byteAt(at) !== byte) return false;
  at++;
  return true;
}

function dayNumber(year: i32, month: i32, day: i32): f64 {
  if (year < 1000 || year > 9999 || month < 1 || month > 12 || day < 1) return NaN;
  const isLeapDay = month === 2 && day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  if (day > (byteAt(MONTH_DAYS + month) as i32) && !isLeapDay) return NaN;
  // Years that start in March end with their leap day.
  const years = month > 2 ? year : year - 1;
  const months = month > 2 ? month - 3 : month + 9;
  const days: i32 = 365 * years + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + day - 719_469;
  return days as f64;
}

function readDay(monthFirst: bool): f64 {
  const start = at;
  const first = field(1, 4);
  const digits = at - start;
  const sign = byteAt(at);
  if ((sign !== DASH && sign !== SLASH && sign !== POINT) || digits === 3 || !accept(sign)) return NaN;
  const second = field(1, 2);
  if (!accept(sign)) return NaN;
  if (digits === 4) return dayNumber(first, second, field(1, 2));
  hasOrder = true;
  return monthFirst && sign !== POINT ? dayNumber(field(4, 4), first, second) : dayNumber(field(4, 4), second, first);
}

function readClock(): f64 {
  if (at === end) return 0;
  if (!accept(LETTER_T) && !accept(SPACE)) return NaN;
  const hours = field(1, 2);
  const minutes = accept(COLON) ? field(2, 2) : NO_FIELD;
  let seconds: f64 = 0;
  if (accept(COLON)) {
    const start = at;
    seconds = field(2, 2) as f64;
    if (seconds < 61 && accept(POINT)) {
      field(1, 9);
      seconds = readDecimal(start, at, POINT, 0);
    }
  }
  let zone = 0;
  const direction = accept(LETTER_Z) ? 0 : accept(PLUS) ? 1 : accept(DASH) ? -1 : 0;
  if (direction !== 0) {
    zone = 60 * field(2, 2);
    if (accept(COLON) || at < end) zone += field(2, 2);
  }
  if (at < end || hours > 23 || minutes > 59 || zone >= NO_FIELD || !(seconds < 61)) return NaN;
  return floor(1000 * (((60 * (60 * hours + minutes - direction * zone)) as f64) + seconds) + 0.5);
}

/** Returns the outcomes, joined by or. */
export function parseTimes(
  offsets: usize,
  bytes: usize,
  count: u32,
  monthFirst: bool,
  values: usize,
  outcomes: usize,
): u32 {
  let met: u32 = 0;
  hasOrder = false;
  for (let row: u32 = 0; row < count; row++) {
    const start = bytes + u32At(offsets, row);
    at = start;
    end = bytes + u32At(offsets, row + 1);
    let value = 86_400_000 * readDay(monthFirst) + readClock();
    let outcome = READ;
    if (isNaN(value) && start < end) {
      value = readDecimal(start, end, POINT, 0);
      outcome = isNaN(value) ? LEFT : PLAIN_NUMBER;
    }
    setF64(values, row, value);
    store<u8>(outcomes + row, outcome);
    met |= outcome;
  }
  return hasOrder ? met | DEPENDS : met;
}
