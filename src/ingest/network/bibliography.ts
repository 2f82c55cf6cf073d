import { NumberList } from '../../common/collections/number-list.js';
import { Dictionary } from '../../graph/network/dictionary.js';
import type { Collector, Reading } from '../reading.js';
import { isEmpty, type Slice, sliceOf } from '../text/slice.js';
import { forEachWord, type WordVisitor } from '../text/words.js';
import { DistinctLinks } from './distinct-links.js';
import type { Links } from './edge-table.js';
import { termRule } from './term-rule.js';
import { isPreprintServer, venueRule } from './venue-rule.js';
import type { VertexTable } from './vertex-table.js';

/** One record of a bibliography. Missing text is empty, and a missing year is NaN. */
export interface Paper {
  readonly key: Slice;
  readonly title: Slice;
  readonly year: number;
  readonly venue: Slice;
  /** The keys of the papers that it cites. */
  readonly references: readonly Slice[];
}

export const NOT_KEPT = -1;

/** Builds paper, author, venue and term, whatever format the papers come from. */
export class Bibliography implements Collector {
  private readonly papers: VertexTable;
  private readonly authors: VertexTable;
  private readonly years: NumberList<Float64Array>;
  private readonly paperAuthor: DistinctLinks;
  private readonly paperVenue: Links;
  private readonly venueOf: (bytes: Buffer, start: number, end: number) => number;
  private readonly addTerm: WordVisitor;
  /** A reference may point ahead, or into a later file, so all are resolved at the end. */
  private readonly citedKeys = new Dictionary();
  private readonly citing = new NumberList(Uint32Array);
  private readonly cited = new NumberList(Uint32Array);
  private current = 0;
  private keyless = 0;

  constructor(private readonly reading: Reading) {
    const { builder, options, reporter } = reading;
    const [papers, authors, venues, terms] = ['paper', 'author', 'venue', 'term'].map((type) => builder.vertices(type));
    this.papers = papers;
    this.authors = authors;
    this.years = papers.numbers('year');
    this.paperAuthor = new DistinctLinks(builder.links(papers, authors));
    this.paperVenue = builder.links(papers, venues);
    this.venueOf = venues.through(venueRule(options, reporter));
    const termOf = terms.through(termRule(options, reporter));
    const paperTerm = new DistinctLinks(builder.links(papers, terms));
    this.addTerm = (bytes, start, end) => {
      const term = termOf(bytes, start, end);
      if (term >= 0) paperTerm.add(this.current, term);
    };
  }

  /** Returns the paper's id, or `NOT_KEPT`. */
  add({ key, title, year, venue, references }: Paper): number {
    const { account, period, options } = this.reading;
    if (!period.admitsYear(year)) return NOT_KEPT;
    if (options.skipPreprints && isPreprintServer(venue)) {
      account.leaveOut('preprint');
      return NOT_KEPT;
    }
    const known = this.papers.count;
    const paper = this.papers.add(isEmpty(key) ? sliceOf(`no-id-${++this.keyless}`) : key);
    if (paper < known) {
      account.repeated++;
      return NOT_KEPT;
    }
    account.kept++;
    this.current = paper;
    this.papers.names.set(paper, isEmpty(title) ? this.papers.keys.at(paper) : title);
    this.years.set(paper, year);
    const series = isEmpty(venue) ? -1 : this.venueOf(venue.bytes, venue.start, venue.end);
    if (series >= 0) this.paperVenue.add(paper, series);
    forEachWord(title, this.addTerm);
    for (const { bytes, start, end } of references) {
      this.citing.push(paper);
      this.cited.push(this.citedKeys.intern(bytes, start, end));
    }
    return paper;
  }

  /** The id of an author. The first name given for a key stays. */
  author(key: Slice, name?: Slice): number {
    const author = this.authors.add(key);
    if (name && !this.authors.names.has(author)) this.authors.names.set(author, name);
    return author;
  }

  /** A paper's authors must be linked one after another. */
  link(paper: number, author: number): void {
    this.paperAuthor.add(paper, author);
  }

  finish(): void {
    const { builder, account } = this.reading;
    const cites = new DistinctLinks(builder.links(this.papers, this.papers, 'cites'));
    const targets = new Int32Array(this.citedKeys.size).map((_, key) => this.papers.find(this.citedKeys.at(key)));
    let outside = 0;
    for (let i = 0; i < this.citing.length; i++) {
      const target = targets[this.cited.items[i]];
      if (target < 0) outside++;
      else cites.add(this.citing.items[i], target);
    }
    account.detail('references to papers outside the input', outside);
    account.detail('papers without an id, given one', this.keyless);
  }
}
