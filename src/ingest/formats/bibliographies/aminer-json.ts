import type { Format } from '../../format.js';
import { Bibliography, NOT_KEPT } from '../../network/bibliography.js';
import { looksLikeJson, readJsonBlocks } from '../../text/json-records.js';
import { sliceOf } from '../../text/slice.js';
import type { JsonPaper } from './aminer-json-block.js';

import { task } from './aminer-json-block.js';

function addPaper({ key, title, year, venue, references, authors }: JsonPaper, bibliography: Bibliography): void {
  const paper = bibliography.add({
    key: sliceOf(key),
    title: sliceOf(title),
    year,
    venue: sliceOf(venue),
    references: references.map(sliceOf),
  });
  for (const [id, name] of paper === NOT_KEPT ? [] : authors) {
    if (id || name)
      bibliography.link(paper, bibliography.author(sliceOf(id || name), id && name ? sliceOf(name) : undefined));
  }
}

export const aminerJson: Format = {
  recognize: (inputs) =>
    inputs.filter(
      ({ sample }) =>
        looksLikeJson(sample) && /"title"\s*:/.test(sample) && /"(authors|venue|n_citation)"\s*:/.test(sample),
    ),

  async read(inputs, reading) {
    const bibliography = reading.shared(Bibliography);
    for (const input of inputs) {
      for await (const [{ records }, firstLine] of readJsonBlocks(input, task, () => ({}), reading)) {
        for (const record of records) {
          if ('cause' in record) reading.account.bad(input.source.name, firstLine + record.line, record.cause);
          else addPaper(record, bibliography);
        }
      }
    }
  },
};
