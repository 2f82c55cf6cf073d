// Checks that a block of XML is well formed, and lists its elements. Zeros follow the text, so every loop ends there.
// What needs tables or strings, as named entities and a DOCTYPE do, is listed for ingest/text/scan to check.
import { setU32, u32At } from '../../access';
import { byteAt, CR, isDigit, LF, SPACE, sameBytes, TAB } from '../bytes';
import { matchedLetters, nameHash, nameNumber, startsWith, UNKNOWN } from './names';
import { findBefore } from './spans';

const QUOTE: u32 = 34;
const AMPERSAND: u32 = 38;
const APOSTROPHE: u32 = 39;
const SLASH: u32 = 47;
const SEMICOLON: u32 = 59;
const LESS: u32 = 60;
const EQUALS: u32 = 61;
const GREATER: u32 = 62;
const QUESTION: u32 = 63;
const OPEN_BRACKET: u32 = 91;
const CLOSE_BRACKET: u32 = 93;

enum Stop {
  None,
  Cut,
  TooDeep,
  TooManyAttributes,
  LoneAmpersand,
  BadCharacterReference,
  TextOutsideRoot,
  BadName,
  BadTag,
  NoValue,
  UnquotedValue,
  RepeatedAttribute,
  WrongEndTag,
  BadComment,
  BadDeclaration,
  LoneCdataEnd,
}

@unmanaged
class Element {
  name: u32;
  start: usize;
  end: usize;
  /** The first element after all that it holds. */
  next: usize;
  attributes: usize;
  attributesEnd: usize;
}

/** What is asked, and after it what was found. */
@unmanaged
class Job {
  /** The names below this number are those of records, which are consumed whole or not at all. */
  recordNames: u32;
  mostDepth: u32;
  mostAttributes: u32;
  /** Three words for each open element: its name's span, and the element. */
  stack: usize;
  /** The spans of one element's attribute names. */
  scratch: usize;
  /** These three move on to the end of what is listed. An attribute is its name and a span. */
  elements: usize;
  attributes: usize;
  /** A span each, and the start of its record. */
  unchecked: usize;
  consumed: usize;
  depth: u32;
  stop: Stop;
  stoppedAt: usize;
}

const FAILED: usize = 0;
const NO_RECORD: u32 = 0xffffffff;

let job: Job = changetype<Job>(0);
let textEnd: usize = 0;
let nextElement: usize = 0;
let depth: u32 = 0;
let recordDepth = NO_RECORD;

function fail(stop: Stop, at: usize): usize {
  job.stop = at < textEnd ? stop : Stop.Cut;
  job.stoppedAt = min(at, textEnd);
  return FAILED;
}

function leaveUnchecked(start: usize, end: usize): usize {
  setU32(job.unchecked, 0, start as u32);
  setU32(job.unchecked, 1, end as u32);
  setU32(job.unchecked, 2, job.consumed as u32);
  job.unchecked += 12;
  return end;
}

function afterBlanks(start: usize): usize {
  let at = start;
  for (let byte = byteAt(at); byte === SPACE || byte === LF || byte === CR || byte === TAB; ) byte = byteAt(++at);
  return at;
}

function between(bytes: v128, lowest: u32, highest: u32): v128 {
  return i8x16.le_u(i8x16.sub(bytes, i8x16.splat(lowest as i8)), i8x16.splat((highest - lowest) as i8));
}

/** It is `start` where no name starts. */
function afterName(start: usize): usize {
  if (byteAt(start) - 45 < 13) return start;
  let at = start;
  let high = 0;
  for (let run = 16; run === 16; at += run) {
    const bytes = v128.load(at);
    const letters = between(v128.or(bytes, i8x16.splat(32)), 97, 122);
    const signs = v128.or(v128.or(between(bytes, 45, 46), between(bytes, 48, 58)), i8x16.eq(bytes, i8x16.splat(95)));
    run = ctz(~i8x16.bitmask(v128.or(v128.or(letters, signs), bytes)));
    high |= i8x16.bitmask(bytes) & ((1 << run) - 1);
  }
  return high !== 0 && at < textEnd ? leaveUnchecked(start, at) : at;
}

/** References to control characters pass, since real dumps have them. */
function afterCharacterReference(start: usize): usize {
  const isHex = byteAt(start) === 120;
  const first = start + (isHex ? 1 : 0);
  let at = first;
  let code: u32 = 0;
  for (let byte = byteAt(at); isDigit(byte) || (isHex && (byte | 32) - 97 < 6); byte = byteAt(++at))
    code = min(0x110000, (isHex ? 16 : 10) * code + (isDigit(byte) ? byte - 48 : (byte | 32) - 87));
  const isCharacter = at > first && code < 0x110000 && code - 0xd800 >= 0x800;
  return isCharacter && byteAt(at) === SEMICOLON ? at + 1 : fail(Stop.BadCharacterReference, at);
}

function afterReference(start: usize): usize {
  const word = load<u32>(start);
  // &lt; and &gt;, then &amp;
  if (word === 0x3b746c26 || word === 0x3b746726) return start + 4;
  if (word === 0x706d6126 && byteAt(start + 4) === SEMICOLON) return start + 5;
  if (byteAt(start + 1) === 35) return afterCharacterReference(start + 2);
  if (startsWith(start, '&quot;')) return start + 6;
  const end = afterName(start + 1);
  return end > start + 1 && byteAt(end) === SEMICOLON ? leaveUnchecked(start, end + 1) : fail(Stop.LoneAmpersand, end);
}

/** The next `<`, or the end. */
function afterText(start: usize): usize {
  if (depth === 0) {
    const at = afterBlanks(start);
    return at === textEnd || byteAt(at) === LESS ? at : fail(Stop.TextOutsideRoot, at);
  }
  let at = start;
  while (at !== FAILED) {
    at = findBefore(at, textEnd, LESS, AMPERSAND, CLOSE_BRACKET);
    if (byteAt(at) === AMPERSAND) at = afterReference(at);
    else if (byteAt(at) === CLOSE_BRACKET) at = startsWith(at, ']]>') ? fail(Stop.LoneCdataEnd, at) : at + 1;
    else break;
  }
  return at;
}

function afterWord(start: usize, word: string): usize {
  const first = load<u16>(changetype<usize>(word)) as u32;
  for (let at = start; at < textEnd; at++) {
    at = findBefore(at, textEnd, first, first, first);
    if (startsWith(at, word)) return at + word.length;
  }
  return fail(Stop.Cut, textEnd);
}

function afterComment(start: usize): usize {
  const at = afterWord(start + 4, '--');
  if (at === FAILED) return FAILED;
  return byteAt(at) === GREATER ? at + 1 : fail(Stop.BadComment, at);
}

function afterInstruction(start: usize): usize {
  const at = afterName(start + 2);
  if (at === start + 2 || (afterBlanks(at) === at && byteAt(at) !== QUESTION)) return fail(Stop.BadName, at);
  const end = afterWord(at, '?>');
  return end !== FAILED && at === start + 5 ? leaveUnchecked(start, end) : end;
}

function afterDoctype(start: usize): usize {
  let inSubset = false;
  for (let at = start + 9; at < textEnd; ) {
    const byte = byteAt(at);
    if (byte === GREATER && !inSubset) return leaveUnchecked(start, at + 1);
    if (byte === OPEN_BRACKET || byte === CLOSE_BRACKET) inSubset = byte === OPEN_BRACKET;
    if (byte === QUOTE || byte === APOSTROPHE) at = findBefore(at + 1, textEnd, byte, byte, byte) + 1;
    else if (inSubset && startsWith(at, '<!--')) at = afterComment(at);
    else if (inSubset && startsWith(at, '<?')) at = afterWord(at, '?>');
    else at++;
    if (at === FAILED) return FAILED;
  }
  return fail(Stop.Cut, textEnd);
}

function afterDeclaration(start: usize): usize {
  if (startsWith(start, '<!--')) return afterComment(start);
  if (startsWith(start, '<!DOCTYPE')) return afterDoctype(start);
  if (startsWith(start, '<![CDATA['))
    return depth > 0 ? afterWord(start + 9, ']]>') : fail(Stop.TextOutsideRoot, start);
  const longest = max(matchedLetters(start, '<!DOCTYPE'), matchedLetters(start, '<![CDATA['));
  return fail(Stop.BadDeclaration, start + max(longest, matchedLetters(start, '<!--')));
}

function isRepeated(start: usize, length: u32, count: u32): bool {
  for (let other: u32 = 0; other < count; other++) {
    if (u32At(job.scratch, 2 * other + 1) === length && sameBytes(u32At(job.scratch, 2 * other), start, length))
      return true;
  }
  return false;
}

function afterValue(nameEnd: usize, name: u32): usize {
  const equals = afterBlanks(nameEnd);
  if (byteAt(equals) !== EQUALS) return fail(Stop.NoValue, equals);
  const opening = afterBlanks(equals + 1);
  const quote = byteAt(opening);
  if (quote !== QUOTE && quote !== APOSTROPHE) return fail(Stop.UnquotedValue, opening);
  let at = findBefore(opening + 1, textEnd, quote, AMPERSAND, AMPERSAND);
  while (byteAt(at) !== quote) {
    at = at < textEnd ? afterReference(at) : fail(Stop.Cut, at);
    if (at === FAILED) return FAILED;
    at = findBefore(at, textEnd, quote, AMPERSAND, AMPERSAND);
  }
  if (name !== UNKNOWN) {
    setU32(job.attributes, 0, name);
    setU32(job.attributes, 1, (opening + 1) as u32);
    setU32(job.attributes, 2, at as u32);
    job.attributes += 12;
  }
  return at + 1;
}

/** The `>` or `/` that ends a start tag. */
function afterAttributes(nameEnd: usize): usize {
  let hashes: u64 = 0;
  let at = nameEnd;
  for (let count: u32 = 0; at !== FAILED; count++) {
    const start = afterBlanks(at);
    if (byteAt(start) === GREATER || byteAt(start) === SLASH) return start;
    const length = (afterName(start) - start) as u32;
    if (start === at || length === 0) return fail(Stop.BadTag, start);
    if (count === job.mostAttributes) return fail(Stop.TooManyAttributes, start);
    const bit = (1 as u64) << (nameHash(start, length) as u64);
    if ((hashes & bit) !== 0 && isRepeated(start, length, count)) return fail(Stop.RepeatedAttribute, start + length);
    hashes |= bit;
    setU32(job.scratch, 2 * count, start as u32);
    setU32(job.scratch, 2 * count + 1, length);
    at = afterValue(start + length, nameNumber(start, length));
  }
  return FAILED;
}

function close(contentEnd: usize): void {
  const element = changetype<Element>(u32At(job.stack, 3 * --depth + 2) as usize);
  element.end = contentEnd;
  element.next = nextElement;
  if (depth === recordDepth) recordDepth = NO_RECORD;
}

function afterStartTag(start: usize): usize {
  const nameEnd = afterName(start + 1);
  if (nameEnd === start + 1) return fail(Stop.BadName, nameEnd);
  const element = changetype<Element>(nextElement);
  element.attributes = job.attributes;
  const at = byteAt(nameEnd) === GREATER ? nameEnd : afterAttributes(nameEnd);
  if (at === FAILED) return FAILED;
  const last = byteAt(at) === SLASH ? at + 1 : at;
  if (byteAt(last) !== GREATER) return fail(Stop.BadTag, last);
  if (depth === job.mostDepth) return fail(Stop.TooDeep, last);
  element.name = nameNumber(start + 1, (nameEnd - start - 1) as u32);
  element.start = last + 1;
  element.attributesEnd = job.attributes;
  if (recordDepth === NO_RECORD && element.name < job.recordNames) recordDepth = depth;
  setU32(job.stack, 3 * depth, (start + 1) as u32);
  setU32(job.stack, 3 * depth + 1, nameEnd as u32);
  setU32(job.stack, 3 * depth++ + 2, nextElement as u32);
  nextElement += offsetof<Element>();
  if (last > at) close(last + 1);
  return last + 1;
}

function afterEndTag(start: usize): usize {
  const nameEnd = afterName(start + 2);
  const at = afterBlanks(nameEnd);
  if (byteAt(at) !== GREATER) return fail(Stop.BadTag, at);
  // An excerpt of dblp may keep the end of the root alone.
  if (depth === 0) return startsWith(start + 2, 'dblp') ? at + 1 : fail(Stop.WrongEndTag, at);
  const opened = u32At(job.stack, 3 * depth - 3);
  const length = u32At(job.stack, 3 * depth - 2) - opened;
  if (nameEnd - start - 2 !== length || !sameBytes(opened, start + 2, length)) return fail(Stop.WrongEndTag, at);
  close(start);
  return at + 1;
}

function afterMarkup(start: usize): usize {
  const second = byteAt(start + 1);
  if (second === SLASH) return afterEndTag(start);
  if (second === QUESTION) return afterInstruction(start);
  return second === 33 ? afterDeclaration(start) : afterStartTag(start);
}

/** Consumes up to the end of the last markup that lies in no record. */
export function scanXml(address: usize, text: usize, end: usize): void {
  job = changetype<Job>(address);
  textEnd = end;
  nextElement = job.elements;
  depth = 0;
  recordDepth = NO_RECORD;
  job.stop = Stop.None;
  for (let at = text; at !== FAILED; ) {
    if (recordDepth === NO_RECORD) {
      job.consumed = at;
      job.elements = nextElement;
      job.depth = depth;
    }
    at = afterText(at);
    if (at === end) at = depth > 0 ? fail(Stop.Cut, at) : FAILED;
    else if (at !== FAILED) at = afterMarkup(at);
  }
}
