import { InputError } from '../../../../common/errors.js';
import { Bibliography } from '../../../network/papers/bibliography.js';
import { type Paper, PaperBatchBuilder } from '../../../network/papers/paper-batch.js';
import type { Reading } from '../../../reading.js';
import { MOST_RECORD_BYTES, tooLong } from '../../../text/parser.js';
import { excerpt } from '../../../text/slice.js';
import { type Entry, LONGEST_STRING } from './bibtex-entries.js';
import { namesIn } from './bibtex-names.js';
import { plainText } from './latex.js';

const VOLUMES = ['proceedings', 'mvproceedings', 'collection', 'mvcollection', 'periodical', 'set', 'xdata'];
const FIELDS = 'author title year date journal journaltitle booktitle crossref archiveprefix eprinttype'.split(' ');
/** Google Scholar writes each preprint's number into its journal. */
const ARXIV = /^arxiv\b/i;

/** Makes papers of entries. That waits for the last file, where a `crossref` or an `@string` may lead. */
export class BibtexPapers {
  readonly strings = new Map<string, string>();
  private readonly entries: Entry[] = [];
  private readonly byKey = new Map<string, Entry>();
  /** For each key, the distinct titles under it. */
  private readonly titles = new Map<string, Map<string, number>>();
  private readonly undefinedStrings = new Set<string>();

  constructor(private readonly reading: Reading) {}

  add(entry: Entry, file: string): void {
    const kept = { ...entry, fields: new Map([...entry.fields].filter(([name]) => FIELDS.includes(name))) };
    for (const value of kept.fields.values()) {
      // A string that is defined later is counted at its limit.
      const length = value.reduce((sum, piece) => sum + (typeof piece === 'string' ? piece.length : LONGEST_STRING), 0);
      if (length > MOST_RECORD_BYTES) throw new InputError(`${file}, line ${entry.line}: ${tooLong('This entry')}`);
    }
    this.entries.push(kept);
    if (entry.key !== '') this.byKey.set(entry.key.toLowerCase(), kept);
  }

  finish(): void {
    const { reading } = this;
    const batch = new PaperBatchBuilder();
    for (const entry of this.entries) {
      if (VOLUMES.includes(entry.kind)) reading.account.leaveOut('volume of proceedings');
      else batch.add(this.paperOf(entry));
    }
    reading.shared(Bibliography).add(batch.finish(), '', 0);
    const [first, ...more] = this.undefinedStrings;
    if (first)
      reading.reporter.warn(
        `No @string defines ${excerpt(first)}${more.length > 0 ? ` and ${more.length} more` : ''}, so the name stands for its text. Add the file that defines it to the inputs.`,
      );
  }

  private paperOf(entry: Entry): Paper {
    const parent = this.byKey.get(this.latex(entry, 'crossref').trim().toLowerCase());
    const first = (from: Entry | undefined, ...names: string[]): string =>
      (from && names.map((name) => plainText(this.latex(from, name))).find(Boolean)) ?? '';
    const title = first(entry, 'title');
    const date = first(entry, 'year', 'date') || first(parent, 'year', 'date');
    const year = Number(/(?<!\d)\d{4}(?!\d)/.exec(date)?.[0] ?? NaN);
    if (date !== '' && Number.isNaN(year)) this.reading.account.detail('years such as "in press", read as none');
    if (!parent && entry.fields.has('crossref')) this.reading.account.detail('crossrefs to entries outside the input');
    const venue =
      first(entry, 'journal', 'journaltitle', 'booktitle') ||
      first(parent, 'journal', 'journaltitle', 'booktitle', 'title') ||
      first(entry, 'archiveprefix', 'eprinttype').replace(/^(?!arxiv).*/i, '');
    return {
      key: this.distinctKey(entry.key.replace(/^DBLP:/, ''), title),
      title,
      year,
      venue: ARXIV.test(venue) ? 'arXiv' : venue,
      authors: namesIn(this.latex(entry, 'author')).map((name) => ({ name })),
      references: [],
    };
  }

  /** People and programs make keys such as wang2020deep, so one key can stand for two papers. */
  private distinctKey(key: string, title: string): string {
    if (key === '') return key;
    const titles = this.titles.get(key) ?? new Map<string, number>();
    const letters = title.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
    const number = titles.get(letters) ?? titles.size + 1;
    if (number > titles.size && number > 1) this.reading.account.detail('keys of two different titles, numbered');
    this.titles.set(key, titles.set(letters, number));
    return number === 1 ? key : `${key}#${number}`;
  }

  private latex({ fields }: Entry, name: string): string {
    const pieces = (fields.get(name) ?? []).map((piece) => {
      if (typeof piece === 'string') return piece;
      const text = this.strings.get(piece.macro.toLowerCase());
      if (text === undefined) this.undefinedStrings.add(piece.macro);
      return text ?? piece.macro;
    });
    return pieces.join('');
  }
}
