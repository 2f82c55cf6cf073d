import type { BlockOutput } from './blocks.js';
import { afterLastLine } from './blocks.js';
import { MOST_NESTING, TOO_DEEP } from './parser.js';

const [LF, QUOTE, COMMA, BACKSLASH] = Buffer.from('\n",\\');
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('[]{}');
const [CR, SPACE] = Buffer.from('\r ');

export interface SplitJson extends BlockOutput {
  /** The brackets of arrays that it opens between the records, less those that it closes. */
  readonly brackets: number;
}

export type JsonVisitor = (text: string, line: number) => void;

/** Cuts a block of a JSON array of objects, or of objects end to end, into those objects. Lines count from 0. */
export function splitObjects(bytes: Buffer, isLast: boolean, visit: JsonVisitor): SplitJson {
  let [depth, line, brackets, start, startLine] = [0, 0, 0, 0, 0];
  const failed = (message: string): SplitJson => ({
    consumed: bytes.length,
    lineCount: line,
    brackets,
    failure: { line, message },
  });
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === LF) line++;
    else if (depth === 0) {
      if (byte === OPEN_OBJECT) [depth, start, startLine] = [1, at, line];
      else if (byte === OPEN_LIST || byte === CLOSE_LIST) brackets += byte === OPEN_LIST ? 1 : -1;
      else if (byte > SPACE && byte !== COMMA)
        return failed('Expected a record that starts with {. Repair the JSON, or download it again.');
    } else if (byte === QUOTE) {
      for (at++; at < bytes.length && bytes[at] !== QUOTE; ) at += bytes[at] === BACKSLASH ? 2 : 1;
    } else if (byte === OPEN_OBJECT || byte === OPEN_LIST) {
      if (++depth > MOST_NESTING) return failed(TOO_DEEP);
    } else if ((byte === CLOSE_OBJECT || byte === CLOSE_LIST) && --depth === 0)
      visit(bytes.toString('utf8', start, at + 1), startLine);
  }
  if (depth === 0) return { consumed: bytes.length, lineCount: line, brackets };
  line = startLine;
  return isLast
    ? failed('The JSON is cut short: it ends inside the record that starts here. Download or save it again.')
    : { consumed: start, lineCount: line, brackets };
}

/** The same for one object a line, where a bad one spoils no other. */
export function splitLines(bytes: Buffer, isLast: boolean, visit: JsonVisitor): SplitJson {
  // A CR at the very end may be half of a CRLF.
  const consumed = isLast ? bytes.length : afterLastLine(bytes) || bytes.subarray(0, -1).lastIndexOf(CR) + 1;
  const whole = bytes.toString('utf8', 0, consumed);
  const lines = whole.split(bytes.includes(CR) ? /\r\n?|\n/ : '\n');
  for (const [line, written] of lines.entries()) {
    const text = written.trim();
    if (text !== '') visit(text.slice(text.startsWith(',') ? 1 : 0, text.endsWith(',') ? -1 : undefined), line);
  }
  return { consumed, lineCount: lines.length - 1, brackets: 0 };
}

/** Where the last object seems to start: at the last one that follows another, and opens with the records' first key. */
export function lastObjectStart(bytes: Buffer, firstKey: string): number {
  for (let at = bytes.lastIndexOf(firstKey); at > 0; at = bytes.lastIndexOf(firstKey, at - 1)) {
    const opening = /\}[\s,]*(\{\s*)$/.exec(bytes.toString('latin1', Math.max(0, at - 64), at));
    if (opening) return at - opening[1].length;
  }
  return 0;
}
