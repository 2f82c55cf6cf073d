import type { Format } from '../../format.js';
import { Bibliography } from '../../network/papers/bibliography.js';
import { PaperBatchBuilder } from '../../network/papers/paper-batch.js';
import type { Reading } from '../../reading.js';
import { type LineHandler, LineParser } from '../../text/line-parser.js';
import { assertRecordSize } from '../../text/parser.js';
import { EMPTY, excerpt, isEmpty, type Slice, textOf, trimmed } from '../../text/slice.js';
import { cleaned, parseYear, splitAuthors } from './arnetminer-fields.js';
import { type Field, type Variant, variantOf } from './arnetminer-variant.js';

const HASH = 0x23;

/** A record that is still being read. */
class Draft {
  key = EMPTY;
  title = EMPTY;
  venue = EMPTY;
  year = NaN;
  authors: Slice[] = [];
  readonly references: Slice[] = [];
  /** A bit for each tag met. */
  seen = 0;
  bytes = 0;
  fault: { line: number; cause: string } | undefined;
}

class RecordReader implements LineHandler {
  private readonly tags: Buffer[];
  private readonly fields: Field[];
  private readonly separator: number;
  private readonly bibliography: Bibliography;
  private draft = new Draft();
  private batch = new PaperBatchBuilder();
  private lastTag = -1;
  private afterBlank = false;

  constructor(
    private readonly file: string,
    variant: Variant,
    reading: Reading,
  ) {
    this.tags = variant.tags.map(([tag]) => Buffer.from(tag));
    this.fields = variant.tags.map(([, field]) => field);
    this.bibliography = reading.shared(Bibliography);
    this.separator = variant.authorSeparator.charCodeAt(0);
  }

  line(bytes: Buffer, from: number, to: number, number: number): void {
    // Files that were joined end to end keep their byte-order marks.
    const hasMark = bytes[from] === 0xef && bytes[from + 1] === 0xbb && bytes[from + 2] === 0xbf;
    const line = trimmed(bytes, hasMark ? from + 3 : from, to);
    if (isEmpty(line)) {
      this.afterBlank = true;
      return;
    }
    const tag = this.tagOf(line);
    if (tag < 0) this.untagged(line, number);
    else {
      if (this.opensRecord(tag)) this.endRecord();
      this.draft.seen |= 1 << tag;
      this.lastTag = tag;
      this.afterBlank = false;
      this.store(this.fields[tag], trimmed(bytes, line.start + 1 + this.tags[tag].length, line.end), number);
    }
    this.draft.bytes += to - from;
    assertRecordSize(this.draft.bytes, 'This record');
  }

  end(): void {
    this.endRecord();
    this.flush();
  }

  private endRecord(): void {
    const { fault, seen, year, authors, references, key, title, venue } = this.draft;
    if (fault) this.batch.fault(fault.line, fault.cause);
    else if (seen !== 0)
      this.batch.add({
        key: textOf(key),
        title: textOf(title),
        venue: textOf(venue),
        year,
        authors: authors.map((name) => ({ name: textOf(name) })),
        references: references.map(textOf),
      });
    if (fault || this.batch.size >= 4096) this.flush();
    this.draft = new Draft();
  }

  private flush(): void {
    this.bibliography.add(this.batch.finish(), this.file, 0);
    this.batch = new PaperBatchBuilder();
  }

  private tagOf({ bytes, start, end }: Slice): number {
    if (bytes[start] !== HASH) return -1;
    for (let tag = 0; tag < this.tags.length; tag++) {
      const letters = this.tags[tag];
      let matched = 0;
      while (matched < letters.length && start + 1 + matched < end && bytes[start + 1 + matched] === letters[matched])
        matched++;
      if (matched === letters.length) return tag;
    }
    return -1;
  }

  /** Blank lines are not relied on: some files have none between records, and some have one after every line. */
  private opensRecord(tag: number): boolean {
    const repeats = (this.draft.seen & (1 << tag)) !== 0 && this.fields[tag] !== 'reference';
    const goesBack = tag < this.lastTag && (this.afterBlank || tag === 0);
    return repeats || goesBack || this.draft.seen === 0;
  }

  private untagged(line: Slice, number: number): void {
    const text = textOf(line);
    const isCount = this.lastTag < 0 && /^\d+$/.test(text);
    if (isCount || this.fields[this.lastTag] === 'abstract') return;
    // After a blank line, the record before is whole and is not to blame.
    if (this.afterBlank && !this.draft.fault) this.endRecord();
    const tags = this.tags.map((tag) => `#${tag}`).join(' ');
    this.draft.fault ??= {
      line: number,
      cause: `the line ${excerpt(text)} starts with none of this file's tags (${tags})`,
    };
  }

  private store(field: Field, value: Slice, number: number): void {
    const { draft } = this;
    if (field === 'key') draft.key = value;
    else if (field === 'title') draft.title = cleaned(value);
    else if (field === 'venue') draft.venue = cleaned(value);
    else if (field === 'authors') draft.authors = splitAuthors(value, this.separator);
    else if (field === 'reference' && !isEmpty(value)) draft.references.push(value);
    else if (field === 'year') {
      const year = parseYear(value);
      if (year === undefined) draft.fault ??= { line: number, cause: `${excerpt(textOf(value))} is not a year` };
      else draft.year = year;
    }
  }
}

export const arnetminer: Format = {
  recognize: (inputs) => inputs.filter(({ sample }) => /^\s*#\*/m.test(sample) && /^\s*#(@|index)/m.test(sample)),
  async read(inputs, reading) {
    for (const { source, sample } of inputs) {
      await reading.feed(source, new LineParser(new RecordReader(source.name, variantOf(sample), reading)));
    }
  },
};
