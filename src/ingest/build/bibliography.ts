import type { Account } from '../account.js';
import { isEmpty, type Slice, sliceOf } from '../text/slice.js';
import { forEachWord, type WordVisitor } from '../text/words.js';
import { Dictionary } from './dictionary.js';
import { DistinctLinks } from './distinct-links.js';
import type { Links } from './edge-table.js';
import type { NetworkBuilder } from './network-builder.js';
import { NumberList } from './number-list.js';
import type { VertexTable } from './vertex-table.js';

/** One record of a bibliography. Missing text is empty, and a missing year is NaN. */
export interface Paper {
  readonly key: Slice;
  readonly title: Slice;
  readonly year: number;
  readonly venue: Slice;
  readonly authors: readonly Slice[];
  /** The keys of the papers that it cites. */
  readonly references: readonly Slice[];
}

/** Builds paper, author, venue and term, whatever format the papers come from. */
export class Bibliography {
  private readonly papers: VertexTable;
  private readonly authors: VertexTable;
  private readonly venues: VertexTable;
  private readonly years: NumberList<Float64Array>;
  private readonly paperAuthor: DistinctLinks;
  private readonly paperVenue: Links;
  private readonly addTerm: WordVisitor;
  /** A reference may point ahead, or into a later file, so all are resolved at the end. */
  private readonly citedKeys = new Dictionary();
  private readonly citing = new NumberList(Uint32Array);
  private readonly cited = new NumberList(Uint32Array);
  private current = 0;
  private keyless = 0;

  constructor(
    private readonly builder: NetworkBuilder,
    private readonly account: Account,
  ) {
    this.papers = builder.vertices('paper');
    this.authors = builder.vertices('author');
    this.venues = builder.vertices('venue');
    this.years = this.papers.numbers('year');
    this.paperAuthor = new DistinctLinks(builder.links(this.papers, this.authors));
    this.paperVenue = builder.links(this.papers, this.venues);
    const terms = builder.vertices('term');
    const paperTerm = new DistinctLinks(builder.links(this.papers, terms));
    this.addTerm = (bytes, start, end) => paperTerm.add(this.current, terms.keys.intern(bytes, start, end));
  }

  add({ key, title, year, venue, authors, references }: Paper): void {
    const known = this.papers.count;
    const paper = this.papers.add(isEmpty(key) ? sliceOf(`no-id-${++this.keyless}`) : key);
    if (paper < known) {
      this.account.repeated++;
      return;
    }
    this.account.kept++;
    this.current = paper;
    this.papers.names.set(paper, isEmpty(title) ? this.papers.keys.texts.at(paper) : title);
    this.years.set(paper, year);
    if (!isEmpty(venue)) this.paperVenue.add(paper, this.venues.add(venue));
    for (const author of authors) this.paperAuthor.add(paper, this.authors.add(author));
    forEachWord(title, this.addTerm);
    for (const { bytes, start, end } of references) {
      this.citing.push(paper);
      this.cited.push(this.citedKeys.intern(bytes, start, end));
    }
  }

  finish(): void {
    const cites = new DistinctLinks(this.builder.links(this.papers, this.papers, 'cites'));
    const targets = Int32Array.from({ length: this.citedKeys.size }, (_, key) =>
      this.papers.find(this.citedKeys.texts.at(key)),
    );
    let outside = 0;
    for (let i = 0; i < this.citing.length; i++) {
      const target = targets[this.cited.items[i]];
      if (target < 0) outside++;
      else cites.add(this.citing.items[i], target);
    }
    this.account.detail('references to papers outside the input', outside);
    this.account.detail('papers without an id, given one', this.keyless);
  }
}
