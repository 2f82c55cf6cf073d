// Checks JSON records, and lists the values in them that are asked for. It stops before the first record that is cut,
// faulty or oddly written, and leaves that to JSON.parse. Zeros follow the text, so every loop ends there.
import { byteAt, CR, equalTo, isDigit, LF, SPACE, TAB } from '../bytes';
import { nameNumber, startsWith, UNKNOWN } from './names';

const QUOTE: u32 = 34;
const COMMA: u32 = 44;
const MINUS: u32 = 45;
const OPEN_LIST: u32 = 91;
const CLOSE_LIST: u32 = 93;
const BACKSLASH: u32 = 92;
const OPEN_OBJECT: u32 = 123;
const FAILED: usize = 0;

enum Kind {
  Null,
  Boolean,
  Text,
  Digits,
  Number,
  List,
  Object,
}

@unmanaged
class Value {
  name: u32;
  kind: Kind;
  /** The span of a text lies within its quotes. */
  start: usize;
  end: usize;
  /** The first value after all that it holds. */
  next: usize;
}

/** What is asked, and after it what was found. */
@unmanaged
class Job {
  byLine: u32;
  mostDepth: u32;
  /** It moves on to the end of what is listed. */
  values: usize;
  consumed: usize;
  /** The brackets opened between the records, less those closed. */
  brackets: i32;
}

let job: Job = changetype<Job>(0);
let nextValue: usize = 0;
let hasCodedLetter = false;

function afterBlanks(start: usize): usize {
  let at = start;
  for (let byte = byteAt(at); byte <= SPACE; byte = byteAt(++at))
    if (byte !== SPACE && byte !== TAB && (job.byLine || (byte !== LF && byte !== CR))) break;
  return at;
}

function afterEscape(start: usize): usize {
  const byte = byteAt(start + 1);
  if (byte !== 117) {
    const isLetter = byte === 98 || byte === 102 || byte === 110 || byte === 114 || byte === 116;
    return isLetter || byte === QUOTE || byte === BACKSLASH || byte === 47 ? start + 2 : FAILED;
  }
  for (let at = start + 2; at < start + 6; at++) if (!isDigit(byteAt(at)) && (byteAt(at) | 32) - 97 >= 6) return FAILED;
  if (startsWith(start + 2, '00') && byteAt(start + 4) - 50 < 6) hasCodedLetter = true;
  return start + 6;
}

function afterText(start: usize): usize {
  let at = start + 1;
  while (at !== FAILED) {
    const bytes = v128.load(at);
    const controls = i8x16.lt_u(bytes, i8x16.splat(SPACE as i8));
    const found = i8x16.bitmask(v128.or(v128.or(equalTo(bytes, QUOTE), equalTo(bytes, BACKSLASH)), controls));
    at += found === 0 ? 16 : ctz(found);
    if (found === 0) continue;
    if (byteAt(at) === QUOTE) return at + 1;
    at = byteAt(at) === BACKSLASH ? afterEscape(at) : FAILED;
  }
  return FAILED;
}

function afterDigits(start: usize): usize {
  let at = start;
  while (isDigit(byteAt(at))) at++;
  return at > start ? at : FAILED;
}

function afterNumber(start: usize, value: Value): usize {
  const first = byteAt(start) === MINUS ? start + 1 : start;
  const whole = byteAt(first) === 48 ? first + 1 : afterDigits(first);
  let at = whole;
  if (at !== FAILED && byteAt(at) === 46) at = afterDigits(at + 1);
  if (at !== FAILED && (byteAt(at) | 32) === 101)
    at = afterDigits(at + (byteAt(at + 1) === MINUS || byteAt(at + 1) === 43 ? 2 : 1));
  value.kind = at === whole && !startsWith(start, '-0') ? Kind.Digits : Kind.Number;
  value.start = start;
  value.end = at;
  return at;
}

/** The notation of MongoDB's shell. */
function wrapperLength(at: usize): usize {
  if (startsWith(at, 'NumberInt(')) return 10;
  if (startsWith(at, 'NumberLong(')) return 11;
  if (startsWith(at, 'ObjectId(')) return 9;
  return startsWith(at, 'ISODate(') ? 8 : 0;
}

function afterTextOrNumber(start: usize, value: Value): usize {
  if (byteAt(start) !== QUOTE) return afterNumber(start, value);
  const end = afterText(start);
  value.kind = Kind.Text;
  value.start = start + 1;
  value.end = end - 1;
  return end;
}

function afterScalar(start: usize, value: Value): usize {
  if (byteAt(start) < 65) return afterTextOrNumber(start, value);
  value.kind = Kind.Null;
  if (startsWith(start, 'null')) return start + 4;
  if (startsWith(start, 'NaN')) return start + 3;
  value.kind = Kind.Boolean;
  if (startsWith(start, 'true')) return start + 4;
  if (startsWith(start, 'false')) return start + 5;
  const end = afterTextOrNumber(start + wrapperLength(start), value);
  return end !== FAILED && byteAt(end) === 41 ? end + 1 : FAILED;
}

function afterMember(start: usize, depth: u32): usize {
  hasCodedLetter = false;
  const nameEnd = byteAt(start) === QUOTE ? afterText(start) : FAILED;
  if (nameEnd === FAILED || hasCodedLetter) return FAILED;
  const colon = afterBlanks(nameEnd);
  if (byteAt(colon) !== 58) return FAILED;
  const place = nextValue;
  const name = nameNumber(start + 1, (nameEnd - start - 2) as u32);
  const end = afterValue(afterBlanks(colon + 1), name, depth);
  if (name === UNKNOWN) nextValue = place;
  return end;
}

function afterItems(start: usize, depth: u32): usize {
  const closing = byteAt(start) + 2;
  let at = afterBlanks(start + 1);
  if (byteAt(at) === closing) return at + 1;
  while (true) {
    at = closing === CLOSE_LIST ? afterValue(at, UNKNOWN, depth) : afterMember(at, depth);
    if (at === FAILED) return FAILED;
    at = afterBlanks(at);
    if (byteAt(at) !== COMMA) return byteAt(at) === closing ? at + 1 : FAILED;
    at = afterBlanks(at + 1);
  }
}

function afterValue(start: usize, name: u32, depth: u32): usize {
  const value = changetype<Value>(nextValue);
  nextValue += offsetof<Value>();
  value.name = name;
  let end = FAILED;
  if ((byteAt(start) | 32) !== OPEN_OBJECT) end = afterScalar(start, value);
  else if (depth < job.mostDepth) {
    value.kind = byteAt(start) === OPEN_LIST ? Kind.List : Kind.Object;
    value.start = start;
    end = afterItems(start, depth + 1);
  }
  value.next = nextValue;
  return end;
}

function afterComma(start: usize): usize {
  const at = afterBlanks(start);
  return byteAt(at) === COMMA ? afterBlanks(at + 1) : at;
}

/** One line, which is blank or holds a record, perhaps between commas. */
function afterLine(start: usize): usize {
  let at = afterBlanks(start);
  if (byteAt(at) !== LF && byteAt(at) !== CR) {
    at = afterComma(at);
    at = byteAt(at) === OPEN_OBJECT ? afterValue(at, UNKNOWN, 0) : FAILED;
    if (at === FAILED) return FAILED;
    at = afterComma(at);
  }
  if (byteAt(at) === CR) at++;
  return byteAt(at) === LF ? at + 1 : FAILED;
}

/** One record, or one byte between the records of an array. */
function afterPart(start: usize): usize {
  const byte = byteAt(start);
  if (byte === OPEN_OBJECT) return afterValue(start, UNKNOWN, 0);
  if (byte === OPEN_LIST || byte === CLOSE_LIST) job.brackets += byte === OPEN_LIST ? 1 : -1;
  // A CR that the block's end parts from its LF must not count as a line.
  else if (byte > SPACE ? byte !== COMMA : byte === CR && byteAt(start + 1) === 0) return FAILED;
  return start + 1;
}

export function scanJson(address: usize, text: usize, end: usize): void {
  job = changetype<Job>(address);
  nextValue = job.values;
  job.brackets = 0;
  for (let at = text; at !== FAILED; at = at === end ? FAILED : job.byLine ? afterLine(at) : afterPart(at)) {
    job.consumed = at;
    job.values = nextValue;
  }
}
