import type { Format } from '../../format.js';
import { Bibliography } from '../../network/papers/bibliography.js';
import { readBlocks } from '../../text/blocks.js';
import { task } from './arnetminer-block.js';
import { variantOf } from './arnetminer-variant.js';

export const arnetminer: Format = {
  recognize: (inputs) => inputs.filter(({ sample }) => /^\s*#\*/m.test(sample) && /^\s*#(@|index)/m.test(sample)),
  async read(inputs, reading) {
    const bibliography = reading.shared(Bibliography);
    for (const { source, sample } of inputs) {
      const variant = variantOf(sample);
      // The first tag opens a record wherever it stands, so such a cut is never wrong.
      const opening = `#${variant.tags[0][0]}`;
      const cut = (bytes: Buffer): number =>
        bytes.lastIndexOf(`\n${opening}`) + 1 || bytes.lastIndexOf(`\r${opening}`) + 1;
      const format = { task, settings: () => variant, cut, record: 'This record' };
      for await (const [{ papers }, firstLine, share] of readBlocks(source, format, reading)) {
        bibliography.add(papers, source.name, firstLine);
        bibliography.makeRoom(share);
      }
    }
  },
};
