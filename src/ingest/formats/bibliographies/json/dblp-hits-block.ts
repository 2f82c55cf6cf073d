import type { Paper } from '../../../network/papers/paper-batch.js';
import { excerpt, sliceOf } from '../../../text/slice.js';
import { parseYear } from '../arnetminer-fields.js';
import { listAt, type PaperTask, paperTask, textAt, valueAt } from './paper-task.js';

/** The paper, or why the hit is none. */
function paperOf(info: unknown): Paper | string {
  const [key, title, written] = ['key', 'title', 'year'].map((field) => textAt(info, field));
  const year = parseYear(sliceOf(written));
  if (key === '' && title === '') return 'there is neither "key" nor "title", as in a search for authors or venues';
  if (year === undefined) return `${excerpt(written)} is not a year`;
  return {
    key,
    title,
    year,
    // A series of books follows the venue.
    venue: textAt(listAt(info, 'venue')[0]),
    authors: listAt(info, 'authors', 'author').map((author) => ({
      id: textAt(author, '@pid'),
      name: textAt(author, 'text') || textAt(author),
    })),
    references: [],
  };
}

export const task: PaperTask = paperTask(
  'ingest/formats/bibliographies/json/dblp-hits-block.js',
  (record, line, papers) => {
    const hits = valueAt(record, 'result', 'hits');
    if (!hits) papers.fault(line, 'the record is no result of a search, since it has no "hits"');
    for (const [at, hit] of listAt(hits, 'hit').entries()) {
      const paper = paperOf(valueAt(hit, 'info'));
      if (textAt(hit, 'info', 'type') === 'Editorship') papers.leaveOut(line, 'volume of proceedings');
      else if (typeof paper === 'string') papers.fault(line, `in hit ${at + 1}, ${paper}`);
      else papers.add(paper);
    }
    return Number(textAt(hits, '@total'));
  },
);
