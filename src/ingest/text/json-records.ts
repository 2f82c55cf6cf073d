import { errorMessage } from '../../common/errors.js';
import { JsonSplitter } from './json-splitter.js';
import { LineParser } from './line-parser.js';
import type { Parser } from './parser.js';

export type JsonRecord = Readonly<Record<string, unknown>>;

export interface RecordHandler {
  record(record: JsonRecord, line: number): void;
  malformed(line: number, cause: string): void;
}

const NEEDS_REPAIR = /Number(?:Int|Long)\(|ObjectId\(|ISODate\(|NaN|[:,[]\s*-?\d{16}/;
/** A string is matched only so that nothing inside it is. */
const STRING_OR_FAULT =
  /"[^"\\]*(?:\\.[^"\\]*)*"?|(?:NumberInt|NumberLong|ObjectId|ISODate)\(([^()]{0,100})\)|NaN|(?<![\d.eE+-])-?\d{16,}(?![\d.eE])/g;

/** Undoes the notation of MongoDB's shell, and quotes whole numbers that a double would round. */
function repaired(text: string): string {
  return text.replace(STRING_OR_FAULT, (found: string, wrapped: string | undefined) => {
    if (found.startsWith('"')) return found;
    const value = wrapped ?? found;
    if (value === 'NaN') return 'null';
    return /^-?\d{16,}$/.test(value) ? `"${value}"` : value;
  });
}

export function isRecord(value: unknown): value is JsonRecord {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function looksLikeJson(sample: string): boolean {
  return /^\s*(\[\s*|,\s*)?\{\s*["}]/.test(sample);
}

/** Reads the objects of JSON lines or of one JSON array. With lines, a bad one spoils no other. */
export function jsonRecords(sample: string, handler: RecordHandler): Parser {
  const visit = (text: string, line: number): void => {
    let value: unknown;
    try {
      value = JSON.parse(NEEDS_REPAIR.test(text) ? repaired(text) : text);
    } catch (error) {
      handler.malformed(line, `the record is not JSON (${errorMessage(error).replace(/\s+/g, ' ')})`);
      return;
    }
    if (isRecord(value)) handler.record(value, line);
    else handler.malformed(line, 'the record is not a JSON object');
  };
  const lines = sample.trim().split(/[\r\n]+/, 3);
  const isByLine = lines.every((line) => /^\s*(,?\s*\{\s*\S|$)/.test(line)) && !/\}\s*\{/.test(lines[0]);
  if (!isByLine) return new JsonSplitter(visit);
  return new LineParser({
    line(bytes, start, end, number) {
      const text = bytes.toString('utf8', start, end).trim();
      if (text !== '') visit(text.slice(text.startsWith(',') ? 1 : 0, text.endsWith(',') ? -1 : undefined), number);
    },
  });
}
