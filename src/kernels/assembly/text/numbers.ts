// Reads the common spellings of numbers, rounded as Number() rounds them. All else is left to ingest/text/values.
import { f64At, setF64, u32At } from '../access';
import { byteAt, isDigit, SPACE } from './bytes';

/** What became of a cell. An empty one is READ, as NaN. */
export const READ: u8 = 0;
export const LEFT: u8 = 1;
export const PLAIN_NUMBER: u8 = 2;
/** In the result alone: some cell has a sign or an order that the other convention reads otherwise. */
export const DEPENDS: u32 = 4;

const MINUS: u32 = 45;
export const POINT: u32 = 46;
const COMMA: u32 = 44;
const POWERS = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);

let hasSign = false;

function upperHalf(value: f64): f64 {
  const spread = 134217729.0 * value;
  return spread - (spread - value);
}

/** digits / 10^places, or NaN where twice a double's precision cannot tell how that rounds. */
function quotient(digits: u64, places: u32): f64 {
  if (places > 22) return NaN;
  const power = f64At(POWERS, places);
  const high = digits as f64;
  const rough = high / power;
  if (digits >> 53 === 0 || places === 0) return rough;
  const product = rough * power;
  const a = upperHalf(rough);
  const b = upperHalf(power);
  const lost = a * b - product + a * (power - b) + (rough - a) * b + (rough - a) * (power - b);
  const correction = (high - product - lost + ((digits - (high as u64)) as i64 as f64)) / power;
  const result = rough + 1.000001 * correction;
  return result === rough + 0.999999 * correction ? result : NaN;
}

/** NaN unless all of the text is digits, perhaps with a minus, groups of three and a fraction. */
export function readDecimal(start: usize, end: usize, point: u32, grouping: u32): f64 {
  const first = byteAt(start) === MINUS ? start + 1 : start;
  let digits: u64 = 0;
  let places: u32 = 0;
  let run: u32 = 0;
  let isGrouped = false;
  let isFraction = false;
  for (let at = first; at < end; at++) {
    const byte = byteAt(at);
    if (isDigit(byte)) {
      if (digits >= 1000000000000000000) return NaN;
      digits = 10 * digits + ((byte - 48) as u64);
      run++;
      if (isFraction) places++;
      continue;
    }
    if (isFraction || run === 0 || (isGrouped && run !== 3)) return NaN;
    if (byte === point) isFraction = true;
    else if (byte === grouping && run <= 3 && byteAt(first) !== 48) isGrouped = true;
    else return NaN;
    hasSign = true;
    run = 0;
  }
  if (run === 0 || (isGrouped && !isFraction && run !== 3)) return NaN;
  const value = quotient(digits, places);
  return first > start ? -value : value;
}

/** `currency` holds the bytes of a sign that may stand at either end. Returns the outcomes, joined by or. */
export function parseNumbers(
  offsets: usize,
  bytes: usize,
  count: u32,
  byComma: bool,
  currency: u32,
  values: usize,
  outcomes: usize,
): u32 {
  const signLength: usize = 4 - (clz(currency) >> 3);
  const signMask = (((1 as u64) << (8 * signLength)) - 1) as u32;
  let met: u32 = 0;
  hasSign = false;
  for (let row: u32 = 0; row < count; row++) {
    let start = bytes + u32At(offsets, row);
    let end = bytes + u32At(offsets, row + 1);
    if (currency !== 0 && end - start > signLength) {
      if ((load<u32>(start) & signMask) === currency) start += signLength;
      else if ((load<u32>(end - signLength) & signMask) === currency)
        end -= byteAt(end - signLength - 1) === SPACE && end - start > signLength + 1 ? signLength + 1 : signLength;
    }
    const value = readDecimal(start, end, byComma ? COMMA : POINT, byComma ? POINT : COMMA);
    const outcome = start < end && isNaN(value) ? LEFT : READ;
    setF64(values, row, value);
    store<u8>(outcomes + row, outcome);
    met |= outcome;
  }
  return hasSign ? met | DEPENDS : met;
}
