import { vertexType } from '../../graph/network/network.js';
import type { Engine } from '../../graph/paths/engine.js';
import { isPeople } from '../../ingest/schema/infer/headings.js';
import { placeholdersOf } from '../faults/placeholders.js';
import type { Kind } from '../finding.js';
import type { Question } from '../pose/questions.js';
import { counting } from '../profile/link-counts.js';
import { SURE_RING } from './rings.js';
import { rowsOf, totalOf } from './rows.js';
import type { Lead } from './sift.js';

/** A vertex with this share of its links to reported ones stands out for their sake. */
const ECHO_SHARE = 0.4;
/** What accounts for what: a ring's members are unlike the others too, as are a hub and one who has two mixes in turn. */
const EXPLAINS: Record<Kind, readonly Kind[]> = {
  lockstep: ['lockstep', 'changed', 'unlike'],
  volume: ['volume', 'unlike'],
  changed: ['changed', 'unlike'],
  unlike: ['unlike'],
};
/** Keeps one lead for each cause. */
export class Causes {
  readonly leads: Lead[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly questions: readonly Question[],
  ) {}

  /** The vertices whose standing out on a question would be no news. */
  explained({ kind, path, measure }: Question): Set<number> {
    const explains = ({ question, vertices }: Lead): boolean =>
      question.path.from === path.from &&
      ((question.kind === 'volume' && measure === 'VOLUME') ||
        (EXPLAINS[question.kind].includes(kind) &&
          (question.kind === kind || question.kind !== 'lockstep' || vertices.length >= SURE_RING)));
    // A placeholder such as "unknown" is reported as a fault of the data.
    return new Set([
      ...placeholdersOf(this.engine.network, path.from),
      ...this.leads.filter(explains).flatMap(({ vertices }) => vertices),
    ]);
  }

  add(lead: Lead): void {
    const explained = this.explained(lead.question);
    if (2 * lead.vertices.filter((vertex) => explained.has(vertex)).length < lead.vertices.length)
      this.leads.push(lead);
  }

  /** Without the echoes: the products of a ring of customers move in lockstep too. People are kept, or else the larger type. */
  distinct(): Lead[] {
    const size = ({ question }: Lead): number =>
      (isPeople(question.path.from) ? 2 ** 32 : 0) + vertexType(this.engine.network.schema, question.path.from).count;
    const kept: Lead[] = [];
    const unlike = this.leads.filter(({ question }) => question.kind === 'unlike');
    for (const lead of this.leads.toSorted((a, b) => size(b) - size(a))) {
      const isRareTaste =
        lead.ring &&
        lead.vertices.every((vertex) =>
          unlike.some((other) => other.question.path.from === lead.question.path.from && other.vertices[0] === vertex),
        );
      if (!isRareTaste && !this.isEcho(lead, kept)) kept.push(lead);
    }
    return kept;
  }

  private isEcho({ question, vertices }: Lead, kept: readonly Lead[]): boolean {
    const { engine } = this;
    const own = question.path.from;
    const paths = new Map(this.questions.filter(({ path }) => path.from === own).map(({ path }) => [path.text, path]));
    return [...paths.values()].some((path) => {
      const reported = new Set(
        kept.filter((lead) => lead.question.path.from === path.to).flatMap((lead) => lead.vertices),
      );
      if (reported.size === 0) return false;
      const rows = rowsOf(engine, counting(engine.network, path, question.recent?.period), vertices);
      const toReported = rows.reduce(
        (total, row) => [...reported].reduce((sum, vertex) => sum + (row.get(vertex) ?? 0), total),
        0,
      );
      return toReported >= ECHO_SHARE * rows.reduce((total, row) => total + totalOf(row), 0);
    });
  }
}
