import type { TextHeap } from '../../../kernels/text-heap.js';
import { type Cleaning, SpanList } from '../../text/scan/spans.js';
import { wordLists } from '../../text/words.js';
import type { Omission, PaperBatch, Parties } from './paper-batch.js';

/** Lists of authors as places in the heap. `names` has a cell for each key, or stops short where the rest are empty. */
export class PartySpans {
  readonly keys: SpanList;
  private readonly names: SpanList;
  private readonly starts = [0];

  constructor(heap: TextHeap, cleaning: Cleaning) {
    this.keys = new SpanList(heap, cleaning);
    this.names = new SpanList(heap, cleaning);
  }

  /** The list to which the name of the last key is to be added. */
  nameOfLast(): SpanList {
    while (this.names.length < this.keys.length - 1) this.names.push(0, 0);
    return this.names;
  }

  endList(): void {
    this.starts.push(this.keys.length);
  }

  finish(): Parties {
    const { keys, names } = this;
    while (names.length > 0 && names.length < keys.length) names.push(0, 0);
    const starts = new Uint32Array(this.starts);
    return { texts: keys.finish(), starts, names: names.length > 0 ? names.finish() : undefined };
  }
}

/** Makes one batch for a reader that finds its cells as places in the heap. */
export class PaperSpans {
  readonly keys: SpanList;
  readonly titles: SpanList;
  readonly venues: SpanList;
  readonly references: SpanList;
  readonly authors: PartySpans;
  readonly omissions: Omission[] = [];
  private readonly years: number[] = [];
  private readonly referenceStarts = [0];

  constructor(heap: TextHeap, cleaning: Cleaning, keyCleaning: Cleaning = cleaning) {
    this.keys = new SpanList(heap, keyCleaning);
    [this.titles, this.venues, this.references] = [0, 1, 2].map(() => new SpanList(heap, cleaning));
    this.authors = new PartySpans(heap, cleaning);
  }

  get size(): number {
    return this.years.length;
  }

  /** Its key, title and venue, and any authors and references, have been pushed. */
  endPaper(year: number): void {
    this.years.push(year);
    this.referenceStarts.push(this.references.length);
    this.authors.endList();
  }

  fault(line: number, cause: string): void {
    this.omissions.push({ row: this.size, line, cause });
  }

  finish(): PaperBatch {
    const titles = this.titles.finish();
    return {
      keys: this.keys.finish(),
      titles,
      years: new Float64Array(this.years),
      venues: this.venues.finish(),
      terms: wordLists(titles),
      references: { texts: this.references.finish(), starts: new Uint32Array(this.referenceStarts) },
      authors: this.authors.finish(),
      omissions: this.omissions,
    };
  }
}
