import type { Format } from '../../format.js';
import { Bibliography } from '../../network/papers/bibliography.js';
import { looksLikeJson, readJsonBlocks } from '../../text/json-records.js';
import { task } from './aminer-json-block.js';

export const aminerJson: Format = {
  recognize: (inputs) =>
    inputs.filter(
      ({ sample }) =>
        looksLikeJson(sample) && /"title"\s*:/.test(sample) && /"(authors|venue|n_citation)"\s*:/.test(sample),
    ),

  async read(inputs, reading) {
    const bibliography = reading.shared(Bibliography);
    for (const input of inputs) {
      for await (const [{ papers }, firstLine, share] of readJsonBlocks(input, task, () => ({}), reading)) {
        bibliography.add(papers, input.source.name, firstLine);
        bibliography.makeRoom(share);
      }
    }
  },
};
