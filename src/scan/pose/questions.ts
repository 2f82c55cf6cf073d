import type { TimeSpan } from '../../common/typed-values.js';
import { DAY_MS } from '../../common/units.js';
import { ownerOf } from '../../graph/network/attribute-values.js';
import type { Network } from '../../graph/network/network.js';
import { vertexType } from '../../graph/network/network.js';
import { timeRange } from '../../graph/network/time-range.js';
import type { Kind } from '../finding.js';
import { hasTimes } from '../profile/link-counts.js';
import type { TellingPath } from '../profile/telling-paths.js';
import { countingPaths, FEWEST_PEERS, passesShared, tellingPaths } from '../profile/telling-paths.js';

/** Instances of a path that this goes through in a second, roughly, and how many times each kind does. */
const INSTANCES_PER_SECOND = 20_000_000;
const PASSES: Record<Kind, number> = { volume: 1, unlike: 3, changed: 2, lockstep: 12 };
/** By default the budget grows with the network, so that ten times the data gets the same questions. */
const USUAL_BUDGET = { seconds: 5, secondsPerMillionEdges: 1.2 };
const ROUND_DAYS = [1, 2, 3, 7, 14, 30, 60, 90, 180, 365, 730, 1825, 3650];
/** The shares of the data's span that count as recent, with how much each is worth asking. */
const RECENT = [
  [0.33, 0.9],
  [0.16, 0.9],
  [0.08, 0.7],
  [0.03, 0.4],
];
const FEWEST_LINKS = { unlike: 2, changed: 5, lockstep: 2 };
const MOST_QUESTIONS = 80;

export interface Question extends Pick<TellingPath, 'path' | 'written'> {
  readonly kind: Kind;
  /** From about 1 down. */
  readonly merit: number;
  readonly measure: 'CONTRAST' | 'VOLUME' | 'LOCKSTEP';
  /** For a change: the last days, which are set against all before. */
  readonly recent?: { readonly days: number; readonly period: TimeSpan };
}

interface Offer {
  readonly question: Question;
  readonly seconds: number;
}

/** A few stray early dates must not stretch the span. */
function recentPeriods(network: Network): { recent: NonNullable<Question['recent']>; worth: number }[] {
  const relations = network.schema.relations.map(({ name }) => name);
  const range = timeRange(network, relations);
  if (!range) return [];
  const sample = relations.flatMap((name) => {
    const { times = new Float64Array() } = network.edges(name);
    return Array.from(
      { length: Math.min(1000, times.length) },
      (_, at) => times[Math.floor((at * times.length) / Math.min(1000, times.length))],
    );
  });
  const known = Float64Array.from(sample.filter(Number.isFinite)).sort();
  const span = (range.last - (known[Math.floor(known.length / 100)] ?? range.first)) / DAY_MS;
  const rounded = (days: number): number =>
    ROUND_DAYS.reduce((best, other) =>
      Math.abs(Math.log(other / days)) < Math.abs(Math.log(best / days)) ? other : best,
    );
  return RECENT.map(([share, worth]) => ({ days: rounded(share * span), worth }))
    .filter(({ days }, at, all) => 2 * days <= span && days !== all[at - 1]?.days)
    .map(({ days, worth }) => ({
      recent: { days, period: { from: range.last + 1 - days * DAY_MS, to: range.last + 1 } },
      worth,
    }));
}

function offers(network: Network): Offer[] {
  const periods = recentPeriods(network);
  const offer = (
    { path, written, instances, merit }: TellingPath,
    kind: Kind,
    measure: Question['measure'],
    worth: number,
    recent?: Question['recent'],
  ): Offer => {
    const edges = path.steps.reduce((total, { relation }) => total + network.edges(relation).sources.length, 0);
    return {
      question: { kind, measure, path, written, recent, merit: merit * worth },
      seconds: (PASSES[measure === 'VOLUME' && !recent ? 'volume' : kind] * instances + edges) / INSTANCES_PER_SECOND,
    };
  };
  const changes = (one: TellingPath, measure: Question['measure'], worth: number, chosen: typeof periods): Offer[] =>
    one.linksEach >= FEWEST_LINKS.changed && hasTimes(network, one.path)
      ? chosen.map((period) => offer(one, 'changed', measure, worth * period.worth, period.recent))
      : [];
  return [
    ...countingPaths(network).flatMap((one) => [
      offer(one, 'volume', 'VOLUME', 1),
      ...changes(one, 'VOLUME', 0.6, periods.slice(0, 3).slice(-1)),
    ]),
    ...tellingPaths(network).flatMap((one) => {
      const peers = vertexType(network.schema, one.path.from).count;
      // A ring shows among many columns, most of which each vertex lacks. Co-authors of one paper are none.
      const showsRings =
        one.linksEach >= FEWEST_LINKS.lockstep &&
        one.columns >= FEWEST_PEERS &&
        !ownerOf(one.path.to) &&
        !passesShared(network.schema, one.path);
      const ringWorth =
        (one.columns > 3 * peers ? 0.4 : 1) * Math.min(1, one.linksEach / 5) * 0.95 ** one.path.steps.length;
      return [
        ...(one.linksEach >= FEWEST_LINKS.unlike ? [offer(one, 'unlike', 'CONTRAST', 1.1)] : []),
        ...(showsRings ? [offer({ ...one, merit: 1 }, 'lockstep', 'LOCKSTEP', ringWorth)] : []),
        ...changes(one, 'CONTRAST', 1, periods),
      ];
    }),
  ];
}

/** The questions of most merit that fit a budget of seconds. It goes by estimates, so that a rerun asks the same. */
export function poseQuestions(network: Network, budget?: number): { questions: Question[]; unasked: number } {
  const edges = network.schema.relations.reduce((total, { count }) => total + count, 0);
  let left = budget ?? Math.max(USUAL_BUDGET.seconds, (USUAL_BUDGET.secondsPerMillionEdges * edges) / 1e6);
  const all = offers(network).sort((a, b) => b.question.merit - a.question.merit);
  const questions: Question[] = [];
  for (const { question, seconds } of all) {
    if (seconds > left || questions.length === MOST_QUESTIONS) continue;
    left -= seconds;
    questions.push(question);
  }
  return { questions, unasked: all.length - questions.length };
}
