import { decodeHTMLStrict } from 'entities';
import type { Task } from '../../../kernels/task.js';
import type { Fault } from '../../tables/table.js';
import type { BlockInput } from '../../text/blocks.js';
import type { RecordHandler } from '../../text/json-records.js';
import { isRecord, type JsonRecord, parseJsonBlock } from '../../text/json-records.js';
import type { SplitJson } from '../../text/json-splitter.js';
import { excerpt, normalized, sliceOf } from '../../text/slice.js';
import { parseYear } from './arnetminer-fields.js';

const NEEDS_CLEANING = /[^ -~]|[#&]| {2}/;

/** `null`, `""` and `"null"` all mean missing. */
function textOf(value: unknown): string {
  if (typeof value === 'number') return String(value);
  if (typeof value !== 'string' || value === 'null') return '';
  return NEEDS_CLEANING.test(value)
    ? normalized(decodeHTMLStrict(value).replace(/(?:#TAB#|#N#|#R#|\s)+/g, ' '))
    : value.trim();
}

function idOf(record: JsonRecord): string {
  const id = record.id ?? record._id;
  return textOf(isRecord(id) ? id.$oid : id);
}

function venueOf(venue: unknown): string {
  return isRecord(venue) ? textOf(venue.raw) || textOf(venue.name_d) || textOf(venue.name) : textOf(venue);
}

function listOf(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value;
  return value === undefined || value === null || value === '' || value === 'null' ? [] : undefined;
}

export interface JsonPaper {
  readonly key: string;
  readonly title: string;
  readonly year: number;
  readonly venue: string;
  readonly references: readonly string[];
  readonly authors: readonly (readonly [id: string, name: string])[];
}

export interface JsonPapers extends SplitJson {
  readonly records: (JsonPaper | Fault)[];
}

function paperOf(record: JsonRecord, line: number): JsonPaper | Fault {
  const [key, title] = [idOf(record), textOf(record.title)];
  const [authors, references] = [listOf(record.authors), listOf(record.references)];
  const year = parseYear(sliceOf(textOf(record.year)));
  if (key === '' && title === '') return { line, cause: 'the record has neither "id" nor "title"' };
  if (!authors || !references) return { line, cause: `"${authors ? 'references' : 'authors'}" is not a list` };
  if (year === undefined) return { line, cause: `${excerpt(textOf(record.year))} is not a year` };
  return {
    key,
    title,
    year,
    venue: venueOf(record.venue),
    references: references.map(textOf).filter(Boolean),
    authors: authors.map((author) => (isRecord(author) ? [idOf(author), textOf(author.name)] : ['', textOf(author)])),
  };
}

export const task: Task<BlockInput<{ byLine: boolean }>, JsonPapers> = {
  module: 'ingest/formats/bibliographies/aminer-json-block.js',
  run(_, { bytes, isLast, settings }) {
    const records: JsonPapers['records'] = [];
    const handler: RecordHandler = {
      record: (record, line) => records.push(paperOf(record, line)),
      malformed: (line, cause) => records.push({ line, cause }),
    };
    return { ...parseJsonBlock(bytes, isLast, settings.byLine, handler), records };
  },
};
