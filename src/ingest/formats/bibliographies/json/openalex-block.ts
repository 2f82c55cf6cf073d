import type { Paper, Party } from '../../../network/papers/paper-batch.js';
import { excerpt, sliceOf } from '../../../text/slice.js';
import { parseYear } from '../arnetminer-fields.js';
import { listAt, type PaperTask, paperTask, textAt, valueAt } from './paper-task.js';

/** OpenAlex gives these ids to all authors whom it has not identified, or has deleted. */
const NO_AUTHOR = ['A9999999999', 'A5317838346'];

/** `https://openalex.org/W12` as `W12`. */
function shortId(address: unknown): string {
  return typeof address === 'string' ? address.slice(address.lastIndexOf('/') + 1).trim() : '';
}

function partyOf(entity: unknown): Required<Party> {
  return { id: shortId(valueAt(entity, 'id')), name: textAt(entity, 'display_name') };
}

function authorOf(authorship: unknown): Paper['authors'][number] {
  const { id, name } = partyOf(valueAt(authorship, 'author'));
  const written = textAt(authorship, 'raw_author_name');
  const institutions = listAt(authorship, 'institutions').map(partyOf);
  return NO_AUTHOR.includes(id) ? { name: written, institutions } : { id, name: name || written, institutions };
}

/** The paper, or why the record is none. */
function paperOf(work: unknown): Paper | string {
  const key = shortId(valueAt(work, 'id'));
  const title = textAt(work, 'title') || textAt(work, 'display_name');
  const written = textAt(work, 'publication_year') || textAt(work, 'publication_date').slice(0, 4);
  const year = parseYear(sliceOf(written));
  if (key === '' && title === '') return 'the work has neither "id" nor "title"';
  if (key !== '' && !/^W\d+$/i.test(key)) return `${excerpt(key)} is not the id of a work`;
  if (year === undefined) return `${excerpt(written)} is not a year`;
  return {
    key,
    title,
    year,
    venue: textAt(work, 'primary_location', 'source', 'display_name') || textAt(work, 'host_venue', 'display_name'),
    authors: listAt(work, 'authorships').map(authorOf),
    references: listAt(work, 'referenced_works').map(shortId),
  };
}

export const task: PaperTask = paperTask(
  'ingest/formats/bibliographies/json/openalex-block.js',
  (record, line, papers) => {
    const isPage = Array.isArray(record.results);
    for (const [at, work] of (isPage ? listAt(record, 'results') : [record]).entries()) {
      const paper = paperOf(work);
      if (typeof paper === 'string') papers.fault(line, isPage ? `in result ${at + 1}, ${paper}` : paper);
      else papers.add(paper);
    }
    return Number(textAt(record, 'meta', 'count'));
  },
);
