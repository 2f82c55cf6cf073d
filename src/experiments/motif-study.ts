import { InputError } from '../common/errors.js';
import { silentReporter } from '../common/reporter.js';
import { type Row, toRows } from '../common/table.js';
import { longestRows, rowLength, rowOf } from '../graph/matrix/sparse.js';
import { textReader } from '../graph/network/text-column.js';
import { findNamed } from '../graph/network/vertex-finder.js';
import { createEngine, type Engine } from '../graph/paths/engine.js';
import { project } from '../graph/paths/projection.js';
import { type AnswerOptions, answer } from '../query/answer.js';
import { quote } from '../query/syntax/quote.js';

import { matrixOf, required, type Setting } from './experiment.js';

/** The paper drops the terms on over 5,000 of some two million papers. That share would leave a small network too few. */
const TERM_SHARE = 0.02;
const MOST_PAPERS_OF_A_TERM = 5000;
/** About the size of the paper's largest venue. */
const MOST_PAPERS_OF_A_VENUE = 3000;

export const BOTH_PATHS = 'author.term, term.author';

/** One venue's network without its papers, and the motif from which its queries start. */
class MotifStudy {
  readonly engine: Engine;
  readonly edges: number;
  /** Two authors and a term. */
  readonly start: { readonly names: string; readonly literal: string };

  constructor(
    whole: Engine,
    readonly venue: string,
    papers: Uint32Array,
    paperCount: number,
    named: readonly string[],
  ) {
    const most = Math.min(MOST_PAPERS_OF_A_TERM, Math.max(10, TERM_SHARE * paperCount));
    const { network } = project(whole, { through: 'paper', within: papers, maxDegrees: new Map([['term', most]]) });
    this.engine = createEngine(network, { threads: 1 });
    this.edges = network.schema.relations.reduce((total, { count }) => total + count, 0);
    const types = ['author', 'author', 'term'];
    const ids =
      named.length === 3
        ? named.map((name, i) => findNamed(network, types[i], [name], '--of')[0])
        : this.busiestMotif();
    const cells = (column: 'names' | 'keys'): string[] =>
      ids.map((id, i) => textReader(network.vertices(types[i])[column])(id));
    this.start = {
      names: cells('names').join(' - '),
      literal: `{${cells('keys')
        .map((key) => `KEY ${quote(key)}`)
        .join(', ')}}`,
    };
  }

  async ask(
    ending: string,
    options: Partial<AnswerOptions> = {},
  ): Promise<{ rows: Row[]; motifs: number; seconds: number }> {
    const text = `FIND OUTLIER MOTIFS (a:author)-(b:author)-(t:term)-(a) FROM ${this.start.literal} VIA author.term.author JUDGED BY ${ending}`;
    const { table, timing } = await answer(
      this.engine,
      { name: 'the experiment', text },
      { reporter: silentReporter, ...options },
    );
    return { rows: toRows(table), motifs: timing.motifs, seconds: timing.phases.execute };
  }

  private busiestMotif(): number[] {
    const [coauthors, terms] = [matrixOf(this.engine, 'author.author'), matrixOf(this.engine, 'author.term')];
    for (const a of longestRows(coauthors, Infinity)) {
      for (const b of rowOf(coauthors, a).toSorted((x, y) => rowLength(coauthors, y) - rowLength(coauthors, x))) {
        const term = rowOf(terms, a).find((own) => rowOf(terms, b).includes(own));
        if (term !== undefined) return [a, b, term];
      }
    }
    throw new InputError(`No two authors of ${this.venue} share a paper and a term. Name another venue with --within.`);
  }
}

/** The named venues, or else the `count` that stand at even steps from the largest to the median in size. */
export function studies(setting: Setting, count: number): MotifStudy[] {
  const network = required(setting, 'network');
  if (![0, 3].includes(setting.of.length)) throw new InputError('--of: a start motif is two authors and a term.');
  const engine = createEngine(network, { threads: 1 });
  const papers = matrixOf(engine, 'venue.paper');
  const all = longestRows(papers, Infinity);
  const modest = all.filter((venue) => rowLength(papers, venue) <= MOST_PAPERS_OF_A_VENUE);
  const bySize = (modest.length > 0 ? modest : all).slice(0, Math.min(100, Math.ceil(papers.rowCount / 2)));
  const chosen = Array.from({ length: count }, (_, i) => bySize[Math.floor((i * bySize.length) / count)]);
  const venues = new Set(setting.within.length > 0 ? findNamed(network, 'venue', setting.within, '--within') : chosen);
  const name = textReader(network.vertices('venue').names);
  return [...venues].map(
    (venue, i) =>
      new MotifStudy(engine, name(venue), rowOf(papers, venue), papers.columnCount, i === 0 ? setting.of : []),
  );
}
