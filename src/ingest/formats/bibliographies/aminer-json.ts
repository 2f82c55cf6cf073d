import { decodeHTMLStrict } from 'entities';
import type { Format } from '../../format.js';
import { Bibliography, NOT_KEPT } from '../../network/bibliography.js';
import { isRecord, type JsonRecord, jsonRecords, looksLikeJson } from '../../text/json-records.js';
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

/** Returns the fault, if the record has one; nothing is added then. */
function addPaper(record: JsonRecord, bibliography: Bibliography): string | undefined {
  const [key, title] = [idOf(record), textOf(record.title)];
  const [authors, references] = [listOf(record.authors), listOf(record.references)];
  const year = parseYear(sliceOf(textOf(record.year)));
  if (key === '' && title === '') return 'the record has neither "id" nor "title"';
  if (!authors || !references) return `"${authors ? 'references' : 'authors'}" is not a list`;
  if (year === undefined) return `${excerpt(textOf(record.year))} is not a year`;
  const paper = bibliography.add({
    key: sliceOf(key),
    title: sliceOf(title),
    year,
    venue: sliceOf(venueOf(record.venue)),
    references: references.map(textOf).filter(Boolean).map(sliceOf),
  });
  for (const author of paper === NOT_KEPT ? [] : authors) {
    const [id, name] = isRecord(author) ? [idOf(author), textOf(author.name)] : ['', textOf(author)];
    if (id || name)
      bibliography.link(paper, bibliography.author(sliceOf(id || name), id && name ? sliceOf(name) : undefined));
  }
  return undefined;
}

export const aminerJson: Format = {
  recognize: (inputs) =>
    inputs.filter(
      ({ sample }) =>
        looksLikeJson(sample) && /"title"\s*:/.test(sample) && /"(authors|venue|n_citation)"\s*:/.test(sample),
    ),

  async read(inputs, reading) {
    const bibliography = reading.shared(Bibliography);
    for (const { source, sample } of inputs) {
      const malformed = (line: number, cause: string): void => reading.account.bad(source.name, line, cause);
      const record = (fields: JsonRecord, line: number): void => {
        const fault = addPaper(fields, bibliography);
        if (fault) malformed(line, fault);
      };
      await reading.feed(source, jsonRecords(sample, { record, malformed }));
    }
  },
};
