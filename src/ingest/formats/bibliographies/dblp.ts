import type { Format } from '../../format.js';
import { Bibliography } from '../../network/papers/bibliography.js';
import { PaperBatchBuilder } from '../../network/papers/paper-batch.js';
import { NO_VERTEX } from '../../network/sparse-texts.js';
import type { Reading } from '../../reading.js';
import { assertRecordSize } from '../../text/parser.js';
import { excerpt, sliceOf, tidied } from '../../text/slice.js';
import { declaredEncoding, firstElement, type XmlAttributes, type XmlHandler, XmlParser } from '../../text/xml.js';
import { parseYear } from './arnetminer-fields.js';
import { DblpPeople, type Person } from './dblp-people.js';

const PAPERS = ['article', 'inproceedings', 'incollection', 'book', 'phdthesis', 'mastersthesis', 'data'];
const RECORDS = new Set([...PAPERS, 'proceedings', 'www', 'person']);
const FIELDS = new Set(['author', 'title', 'year', 'journal', 'booktitle', 'cite']);

class Draft {
  title = '';
  year = '';
  journal = '';
  booktitle = '';
  readonly authors: Person[] = [];
  readonly references: string[] = [];
  length = 0;

  constructor(
    readonly kind: string,
    readonly key: string,
    readonly depth: number,
    readonly line: number,
  ) {}
}

class RecordReader implements XmlHandler {
  readonly parser = new XmlParser(this);
  private readonly bibliography: Bibliography;
  private readonly people: DblpPeople;
  private draft: Draft | undefined;
  /** Of the field being read, with that of any markup inside it. */
  private content: string | undefined;
  private pid: string | undefined;

  constructor(
    private readonly file: string,
    private readonly volumes: Set<string>,
    private readonly reading: Reading,
  ) {
    this.bibliography = reading.shared(Bibliography);
    this.people = reading.shared(DblpPeople);
  }

  open(name: string, attributes: XmlAttributes, depth: number): void {
    if (!this.draft) {
      if (RECORDS.has(name)) this.draft = new Draft(name, attributes.key?.trim() ?? '', depth, this.parser.line);
    } else if (depth === this.draft.depth + 1 && FIELDS.has(name)) {
      this.content = '';
      this.pid = attributes.pid;
    }
  }

  text(text: string): void {
    if (this.content === undefined || !this.draft) return;
    this.content += text;
    this.draft.length += text.length;
    assertRecordSize(this.draft.length, 'This record');
  }

  close(name: string, depth: number): void {
    const { draft, content } = this;
    if (!draft) return;
    if (depth === draft.depth) {
      this.draft = undefined;
      this.add(draft);
    } else if (depth === draft.depth + 1 && content !== undefined) {
      this.content = undefined;
      this.store(draft, name, tidied(content));
    }
  }

  private store(draft: Draft, field: string, value: string): void {
    if (value === '') return;
    if (field === 'author') draft.authors.push({ name: value, pid: this.pid });
    else if (field === 'title') draft.title = value;
    else if (field === 'year') draft.year = value;
    else if (field === 'journal') draft.journal = value;
    else if (field === 'booktitle') draft.booktitle = value;
    // Three dots are a reference that dblp could not resolve.
    else if (value !== '...') draft.references.push(value);
  }

  private add(draft: Draft): void {
    const { account } = this.reading;
    const { kind, key, authors } = draft;
    if (kind === 'www' || kind === 'person') {
      if (key.startsWith('homepages/')) this.people.addAliases(authors);
      if (kind === 'www') account.leaveOut('page of a person');
    } else if (kind !== 'proceedings') this.addPaper(draft);
    else if (this.volumes.has(key)) account.repeated++;
    else {
      this.volumes.add(Buffer.from(key).toString());
      account.leaveOut('volume of proceedings');
    }
  }

  private addPaper({ key, title, journal, booktitle, authors, references, line, year: written }: Draft): void {
    const year = parseYear(sliceOf(written));
    if (year === undefined) {
      this.reading.account.bad(this.file, line, `${excerpt(written)} is not a year`);
      return;
    }
    const batch = new PaperBatchBuilder();
    batch.add({ key, title, year, venue: journal || booktitle, references, authors: [] });
    const [paper] = this.bibliography.add(batch.finish(), this.file, line);
    if (paper !== NO_VERTEX) for (const person of authors) this.people.addAuthor(paper, person);
  }
}

function isDblp(sample: string): boolean {
  const first = firstElement(sample) ?? '';
  return ['dblp', 'dblpperson'].includes(first) || ((RECORDS.has(first) || first === 'r') && /\skey\s*=/.test(sample));
}

export const dblp: Format = {
  recognize: (inputs) => inputs.filter(({ sample }) => isDblp(sample)),

  async read(inputs, reading) {
    const volumes = new Set<string>();
    for (const { source, sample } of inputs) {
      await reading.feed(source, new RecordReader(source.name, volumes, reading).parser, declaredEncoding(sample));
    }
  },
};
