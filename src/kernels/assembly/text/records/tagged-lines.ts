// ArnetMiner's text: each line starts with a tag, and a record ends where the order of the tags shows it.
import { setU32, u32At } from '../../access';
import { byteAt, CR, copyShort, isDigit, LF, SPACE, sameBytes } from '../bytes';
import { startsWith } from './names';
import { findBefore } from './spans';

// The fields, of which the first four are spans in a row. The year follows them.
const YEAR: u32 = 4;
const REFERENCE: u32 = 5;
const ABSTRACT: u32 = 6;
const ROW_WORDS: u32 = 9;
const NO_YEAR: u32 = 0xffffffff;
const HASH: u32 = 35;

/** What is asked, and after it what was found. */
@unmanaged
class Job {
  tagOffsets: usize;
  tagBytes: usize;
  tagFields: usize;
  tagCount: u32;
  rows: usize;
  references: usize;
  referenceStarts: usize;
  /** Four words each: the row that it stands before, a span, and whether that is a year. */
  faults: usize;
  rowCount: u32;
  faultCount: u32;
  consumed: usize;
}

let job: Job = changetype<Job>(0);
let rowCount: u32 = 0;
let referenceCount: u32 = 0;
let faultCount: u32 = 0;
/** A bit for each tag met in this record. */
let seen: u32 = 0;
let isFaulty = false;

function trimStart(start: usize, end: usize): usize {
  let at = start;
  while (at < end && byteAt(at) <= SPACE) at++;
  return at;
}

function trimEnd(start: usize, end: usize): usize {
  let at = end;
  while (at > start && byteAt(at - 1) <= SPACE) at--;
  return at;
}

function isNumber(start: usize, end: usize): bool {
  for (let at = start; at < end; at++) if (!isDigit(byteAt(at))) return false;
  return true;
}

/** 0 for one that is missing. */
function yearOf(start: usize, end: usize): u32 {
  if (end - start === 2 && startsWith(start, '-1')) return 0;
  if (end - start === 4 && (load<u32>(start) | 0x20202020) === 0x6c6c756e) return 0;
  if (end - start > 4 || !isNumber(start, end)) return NO_YEAR;
  let year: u32 = 0;
  for (let at = start; at < end; at++) year = 10 * year + byteAt(at) - 48;
  return year;
}

function tagOf(start: usize, end: usize): i32 {
  if (byteAt(start) !== HASH) return -1;
  for (let tag: u32 = 0; tag < job.tagCount; tag++) {
    const offset = u32At(job.tagOffsets, tag);
    const length = u32At(job.tagOffsets, tag + 1) - offset;
    if (start + length < end && sameBytes(job.tagBytes + offset, start + 1, length)) return tag;
  }
  return -1;
}

function blame(start: usize, end: usize, isYear: bool): void {
  if (isFaulty) return;
  isFaulty = true;
  const fault = job.faults + 16 * faultCount++;
  setU32(fault, 0, rowCount);
  setU32(fault, 1, start as u32);
  setU32(fault, 2, end as u32);
  setU32(fault, 3, isYear ? 1 : 0);
}

function endRecord(): void {
  if (isFaulty) referenceCount = u32At(job.referenceStarts, rowCount);
  else if (seen !== 0) setU32(job.referenceStarts, ++rowCount, referenceCount);
  const row = job.rows + 4 * ROW_WORDS * rowCount;
  v128.store(row, i32x4.splat(0));
  v128.store(row + 16, i32x4.splat(0));
  setU32(row, 2 * YEAR, 0);
  seen = 0;
  isFaulty = false;
}

/** All before this place is whole, and what follows reads the same without it. */
function commit(at: usize): void {
  endRecord();
  job.rowCount = rowCount;
  job.faultCount = faultCount;
  job.consumed = at;
}

function keep(field: u32, start: usize, end: usize): void {
  const row = job.rows + 4 * ROW_WORDS * rowCount;
  if (field === YEAR) {
    const year = yearOf(start, end);
    if (year === NO_YEAR) blame(start, end, true);
    else setU32(row, 2 * YEAR, year);
  } else if (field < YEAR || (field === REFERENCE && start < end)) {
    const span = field < YEAR ? row + 8 * field : job.references + 8 * referenceCount++;
    setU32(span, 0, start as u32);
    setU32(span, 1, end as u32);
  }
}

/** With `isWhole`, the text ends where a record does. */
export function splitTaggedLines(address: usize, text: usize, textEnd: usize, isWhole: bool): void {
  job = changetype<Job>(address);
  rowCount = referenceCount = faultCount = seen = 0;
  isFaulty = false;
  setU32(job.referenceStarts, 0, 0);
  commit(text);
  let lastTag = -1;
  let afterBlank = false;
  for (let next = text; next < textEnd; ) {
    const line = next;
    const lineEnd = findBefore(line, textEnd, LF, CR, CR);
    if (lineEnd === textEnd && !isWhole) return;
    next = lineEnd + (byteAt(lineEnd) === CR && byteAt(lineEnd + 1) === LF ? 2 : 1);
    // Files that were joined end to end keep their byte-order marks.
    const start = trimStart((load<u32>(line) & 0xffffff) === 0xbfbbef ? line + 3 : line, lineEnd);
    const end = trimEnd(start, lineEnd);
    const tag = start < end ? tagOf(start, end) : -1;
    if (start === end) afterBlank = true;
    else if (tag >= 0) {
      const field = u32At(job.tagFields, tag);
      // Blank lines are not relied on: some files have none between records, and some have one after every line.
      const repeats = (seen & (1 << tag)) !== 0 && field !== REFERENCE;
      if (seen === 0 || repeats || (tag < lastTag && (afterBlank || tag === 0))) commit(line);
      seen |= 1 << tag;
      lastTag = tag;
      afterBlank = false;
      keep(field, trimStart(start + 1 + u32At(job.tagOffsets, tag + 1) - u32At(job.tagOffsets, tag), end), end);
    } else if (lastTag < 0 ? !isNumber(start, end) : u32At(job.tagFields, lastTag) !== ABSTRACT) {
      // After a blank line, the record before is whole and is not to blame.
      if (afterBlank && !isFaulty) endRecord();
      blame(start, end, false);
    }
  }
  if (isWhole) commit(textEnd);
}

function isSuffix(start: usize, end: usize): bool {
  const length = end - start - (byteAt(end - 1) === 46 ? 1 : 0);
  if (length === 3) return startsWith(start, 'III');
  return (
    length === 2 &&
    (startsWith(start, 'Jr') || startsWith(start, 'Sr') || startsWith(start, 'II') || startsWith(start, 'IV'))
  );
}

/** Cuts each text of a column into names. `Jr.` or `III` joins the name before it, without the comma, as the dumps mostly spell it. */
export function splitNames(
  listOffsets: usize,
  lists: usize,
  rows: u32,
  separator: u32,
  starts: usize,
  offsets: usize,
  bytes: usize,
): void {
  let count: u32 = 0;
  let length: u32 = 0;
  setU32(starts, 0, 0);
  setU32(offsets, 0, 0);
  for (let row: u32 = 0; row < rows; row++) {
    const listEnd = lists + u32At(listOffsets, row + 1);
    for (let next = lists + u32At(listOffsets, row); next < listEnd; ) {
      const stop = findBefore(next, listEnd, separator, separator, separator);
      const start = trimStart(next, stop);
      const end = trimEnd(start, stop);
      next = stop + 1;
      if (start === end) continue;
      if (count > u32At(starts, row) && isSuffix(start, end)) store<u8>(bytes + length++, SPACE);
      else count++;
      copyShort(bytes + length, start, end - start);
      length += (end - start) as u32;
      setU32(offsets, count, length);
    }
    setU32(starts, row + 1, count);
  }
}
