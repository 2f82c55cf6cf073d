import { NumberList } from '../../../common/collections/number-list.js';
import { Dictionary } from '../../../graph/network/dictionary.js';
import { Bibliography } from '../../network/papers/bibliography.js';
import { SparseTexts } from '../../network/sparse-texts.js';
import type { Collector, Reading } from '../../reading.js';
import { sliceOf } from '../../text/slice.js';

export interface Person {
  readonly name: string;
  /** Only the exports of one person have it. */
  readonly pid?: string;
}

/** Who wrote what. The record that says that two spellings are one person may come last, so authors are made at the end. */
export class DblpPeople implements Collector {
  private readonly bibliography: Bibliography;
  /** Pids, and the names of those who have none. */
  private readonly keys = new Dictionary();
  private readonly names = new SparseTexts();
  /** For a key, the one that it is another spelling of, plus one. */
  private readonly standsFor = new NumberList(Uint32Array);
  private readonly papers = new NumberList(Uint32Array);
  private readonly writers = new NumberList(Uint32Array);

  constructor(private readonly reading: Reading) {
    this.bibliography = reading.shared(Bibliography);
  }

  addAuthor(paper: number, person: Person): void {
    this.papers.push(paper);
    this.writers.push(this.identify(person));
  }

  /** The names on one person's page, the preferred one first. */
  addAliases([preferred, ...others]: readonly Person[]): void {
    if (!preferred || (others.length === 0 && !preferred.pid)) return;
    const person = this.identify(preferred);
    if (preferred.pid) this.names.set(person, sliceOf(preferred.name));
    for (const { name } of others) if (name !== preferred.name) this.standsFor.set(this.intern(name), person + 1);
  }

  finish(): void {
    const authors = new Int32Array(this.keys.size).fill(-1);
    const { authors: table, paperAuthor } = this.bibliography;
    let merged = 0;
    for (let i = 0; i < this.papers.length; i++) {
      const writer = this.writers.items[i];
      if (authors[writer] < 0) {
        // An alias leads to a preferred name, and that perhaps to a pid.
        const person = this.follow(this.follow(writer));
        authors[writer] = table.add(this.keys.at(person));
        if (this.names.has(person) && !table.names.has(authors[writer]))
          table.names.set(authors[writer], this.names.get(person));
        if (person !== writer) merged++;
      }
      paperAuthor.add(this.papers.items[i], authors[writer]);
    }
    this.reading.account.detail('other spellings of an author, merged', merged);
  }

  private follow(key: number): number {
    return (this.standsFor.get(key) || key + 1) - 1;
  }

  private intern(text: string): number {
    const { bytes, end } = sliceOf(text);
    return this.keys.intern(bytes, 0, end);
  }

  private identify({ name, pid }: Person): number {
    if (!pid) return this.intern(name);
    const person = this.intern(pid);
    if (!this.names.has(person)) this.names.set(person, sliceOf(name));
    if (name !== pid) this.standsFor.set(this.intern(name), person + 1);
    return person;
  }
}
