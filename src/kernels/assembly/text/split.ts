// Cuts delimited text into rows of trimmed cells, 16 bytes at a time. Quoted cells are unescaped where they lie.
// A cell is its start and its end. A row is its first cell, its number of cells (0 where a quote is out of place), the
// number up to its last filled one, and its line, from 0. Empty rows and comments are left out.
import { setU32, u32At } from '../access';
import { byteAt, CR, copyShort, findAny, LF, SPACE, sameBytes, TAB } from './bytes';

const QUOTE: u32 = 34;
const BACKSLASH: u32 = 92;
// The values of `comments`. Each takes in those before it.
const LONE: u32 = 1;
const SPACED: u32 = 2;
const MARKED: u32 = 3;

let line: u32 = 0;
let needsRewriting = false;

function isMark(byte: u32): bool {
  return byte === 35 || byte === 37;
}

function isBreak(byte: u32): bool {
  return byte === LF || byte === CR;
}

function isBlank(byte: u32): bool {
  return byte === SPACE || byte - TAB < 5;
}

function lineEnd(at: usize): usize {
  return findAny(at, LF, CR);
}

function pastPadding(start: usize, separator: u32): usize {
  let at = start;
  while ((byteAt(at) === SPACE || byteAt(at) === TAB) && byteAt(at) !== separator) at++;
  return at;
}

/** The quote that closes a cell, or `end`. */
function closingQuote(start: usize, end: usize, escaper: u32): usize {
  needsRewriting = false;
  let at = start;
  while (at < end) {
    at = findAny(at, QUOTE, escaper);
    const byte = byteAt(at);
    const next = byteAt(at + 1);
    if (byte === QUOTE && next !== QUOTE) return at;
    if (byte === LF || (byte === CR && next !== LF)) line++;
    if (byte !== LF) needsRewriting = true;
    at += isBreak(byte) || isBreak(next) ? 1 : 2;
  }
  return end;
}

/** Undoes escapes, and makes each line break an LF. Returns the new end. */
function rewrite(start: usize, end: usize, escaper: u32): usize {
  let to = start;
  for (let at = start; at < end; at++) {
    let byte = byteAt(at);
    const next = byteAt(at + 1);
    if (byte === CR) {
      if (next === LF) continue;
      byte = LF;
    } else if (byte === QUOTE) at++;
    else if (byte === escaper) {
      if (isBreak(next)) continue;
      if (next === QUOTE || next === BACKSLASH) byte = byteAt(++at);
    }
    store<u8>(to++, byte);
  }
  return to;
}

function startsComment(at: usize, comments: u32): bool {
  if (comments < SPACED || !isMark(byteAt(at))) return false;
  return comments === MARKED || isBlank(byteAt(at + 1)) || byteAt(at + 1) === byteAt(at);
}

/**
 * `quoting` is 0 for none, or the byte that escapes a quote. A space as the separator stands for any run of blanks. An
 * LF must follow the text. The summary is the bytes, lines and comments that the whole rows take. Returns the rows.
 */
export function splitRows(
  text: usize,
  length: u32,
  isLast: bool,
  separator: usize,
  separatorLength: u32,
  quoting: u32,
  comments: u32,
  rows: usize,
  cells: usize,
  summary: usize,
): u32 {
  const end = text + length;
  const sign = byteAt(separator);
  const byBlanks = sign === SPACE && separatorLength === 1;
  const otherSign = byBlanks ? TAB : sign;
  let rowCount: u32 = 0;
  let cellCount: u32 = 0;
  let commentCount: u32 = 0;
  let rowStart = text;
  let rowLine: u32 = 0;
  line = 0;
  while (rowStart < end) {
    const firstCell = cellCount;
    let filled: u32 = 0;
    let isBroken = false;
    let isComment = startsComment(rowStart, comments);
    let at = isComment ? lineEnd(rowStart) : rowStart;
    while (!isComment) {
      const cellStart = at;
      let start = pastPadding(at, byBlanks ? 0 : sign);
      if (byBlanks && isBreak(byteAt(start))) {
        at = start;
        break;
      }
      let stop: usize = 0;
      if (quoting !== 0 && byteAt(start) === QUOTE) {
        const openingLine = line;
        const closing = closingQuote(start + 1, end, quoting);
        if (closing >= end && !isLast) {
          at = end;
          break;
        }
        at = closing >= end ? end : byBlanks ? closing + 1 : pastPadding(closing + 1, sign);
        const next = byteAt(at);
        const isSeparator = byBlanks ? isBlank(next) : sameBytes(at, separator, separatorLength);
        if (closing < end && (isBreak(next) || isSeparator)) {
          start++;
          stop = needsRewriting ? rewrite(start, closing, quoting) : closing;
        } else {
          line = openingLine;
          // After a blank, a quote that encloses no cell is just text.
          isBroken = byBlanks || start === cellStart;
          if (isBroken) {
            at = lineEnd(start);
            break;
          }
        }
      }
      if (stop === 0) {
        at = start - 1;
        do at = findAny(at + 1, sign, otherSign);
        while (separatorLength > 1 && byteAt(at) === sign && !sameBytes(at, separator, separatorLength));
        stop = at;
      }
      while (start < stop && isBlank(byteAt(start))) start++;
      while (start < stop && isBlank(byteAt(stop - 1))) stop--;
      setU32(cells, 2 * cellCount, start as u32);
      setU32(cells, 2 * cellCount + 1, stop as u32);
      cellCount++;
      if (start < stop) filled = cellCount - firstCell;
      if (isBreak(byteAt(at))) break;
      at += separatorLength;
    }
    // A CR at the very end may be half of a CRLF.
    if (!isLast && (at >= end || (at + 1 === end && byteAt(at) === CR))) break;
    const count = isBroken ? 0 : cellCount - firstCell;
    if (comments >= LONE && count === 1 && filled === 1 && isMark(byteAt(u32At(cells, 2 * firstCell))))
      isComment = true;
    if (isComment) commentCount++;
    else if (filled > 0 || isBroken) {
      setU32(rows, 4 * rowCount, firstCell);
      setU32(rows, 4 * rowCount + 1, count);
      setU32(rows, 4 * rowCount + 2, filled);
      setU32(rows, 4 * rowCount + 3, rowLine);
      rowCount++;
    }
    rowStart = at + (byteAt(at) === CR && byteAt(at + 1) === LF ? 2 : 1);
    rowLine = ++line;
  }
  setU32(summary, 0, (min(rowStart, end) - text) as u32);
  setU32(summary, 1, rowLine);
  setU32(summary, 2, commentCount);
  return rowCount;
}

/** Puts one cell of each row end to end. Returns their bytes. */
export function gatherCells(rows: usize, count: u32, cells: usize, column: u32, offsets: usize, bytes: usize): u32 {
  let length: u32 = 0;
  setU32(offsets, 0, 0);
  for (let row: u32 = 0; row < count; row++) {
    if (column < u32At(rows, 4 * row + 1)) {
      const cell = 2 * (u32At(rows, 4 * row) + column);
      const size = u32At(cells, cell + 1) - u32At(cells, cell);
      copyShort(bytes + length, u32At(cells, cell), size);
      length += size;
    }
    setU32(offsets, row + 1, length);
  }
  return length;
}
