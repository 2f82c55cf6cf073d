import type { Format } from '../../../format.js';
import { LineParser } from '../../../text/line-parser.js';
import { EntryReader } from './bibtex-entries.js';

/** An entry up to its first field, or the definition of a string. */
const ENTRY = /^[ \t\u00a0]*@[ \t]*(?:string\s*[{(]|[a-z]+\s*[{(]\s{0,9}[^\n,{}]{0,200},)\s*[\w:.-]+\s*=/im;

export const bibtex: Format = {
  // A README often shows how to cite its data, and a cell of a table may hold an entry.
  recognize: (inputs) =>
    inputs.filter(({ source, sample }) => {
      const at = sample.search(ENTRY);
      const followsComments = at >= 0 && /^\s*(@|$)/.test(sample.slice(0, at).replace(/^[ \t]*%.*/gm, ''));
      const isSaidToBe = /\.bib(tex)?\b/i.test(source.fileName);
      const isBeside = !source.named && inputs.length > 1 && /^(readme|cit(e|ation)|licen[cs]e)/i.test(source.fileName);
      return at >= 0 && !isBeside && (followsComments || isSaidToBe);
    }),

  async read(inputs, reading) {
    // The table of LaTeX's symbols takes a while to load.
    const papers = new (await import('./bibtex-papers.js')).BibtexPapers(reading);
    for (const { source } of inputs) {
      const reader = new EntryReader(papers.strings, {
        entry: (entry) => papers.add(entry, source.name),
        malformed: (line, cause) => reading.account.bad(source.name, line, cause),
      });
      await reading.feed(source, new LineParser(reader));
    }
    papers.finish();
  },
};
