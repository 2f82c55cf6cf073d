import { decodeHTMLStrict } from 'entities';
import type { Task } from '../../../kernels/task.js';
import { type Paper, type PaperBatch, PaperBatchBuilder } from '../../network/papers/paper-batch.js';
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

/** The paper, or why the record is none. */
function paperOf(record: JsonRecord): Paper | string {
  const [key, title] = [idOf(record), textOf(record.title)];
  const [authors, references] = [listOf(record.authors), listOf(record.references)];
  const year = parseYear(sliceOf(textOf(record.year)));
  if (key === '' && title === '') return 'the record has neither "id" nor "title"';
  if (!authors || !references) return `"${authors ? 'references' : 'authors'}" is not a list`;
  if (year === undefined) return `${excerpt(textOf(record.year))} is not a year`;
  return {
    key,
    title,
    year,
    venue: venueOf(record.venue),
    references: references.map(textOf),
    authors: authors.map((author) =>
      isRecord(author) ? { id: idOf(author), name: textOf(author.name) } : { name: textOf(author) },
    ),
  };
}

export const task: Task<BlockInput<{ byLine: boolean }>, SplitJson & { papers: PaperBatch }> = {
  module: 'ingest/formats/bibliographies/aminer-json-block.js',
  run(_, { bytes, isLast, settings }) {
    const papers = new PaperBatchBuilder();
    const handler: RecordHandler = {
      record(record, line) {
        const paper = paperOf(record);
        if (typeof paper === 'string') papers.fault(line, paper);
        else papers.add(paper);
      },
      malformed: (line, cause) => papers.fault(line, cause),
    };
    return { ...parseJsonBlock(bytes, isLast, settings.byLine, handler), papers: papers.finish() };
  },
};
