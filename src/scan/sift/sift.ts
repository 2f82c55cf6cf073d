import { memo } from '../../common/memo.js';
import type { TimeSpan } from '../../common/typed-values.js';
import type { Network } from '../../graph/network/network.js';
import { compareText } from '../../graph/network/text-column.js';
import type { Engine } from '../../graph/paths/engine.js';
import { withRoom } from '../../graph/paths/engine.js';
import type { MetaPath } from '../../graph/paths/meta-path.js';
import { pathMatrix } from '../../graph/paths/path-matrix.js';
import { isSigned } from '../../graph/paths/step-edges.js';
import type { AllScores } from '../../query/all-scores.js';
import type { Question } from '../pose/questions.js';
import { counting, totalsAt } from '../profile/link-counts.js';
import type { Mixes } from '../profile/mixes.js';
import { shifts, surprises } from './evidence.js';
import type { Ring } from './rings.js';
import { ringsAmong, SURE_RING } from './rings.js';
import { rowsOf } from './rows.js';
import { amongAlike, median, volumeScale } from './scales.js';
import type { Rule, Suspect } from './stand-clear.js';
import { highest, standClear } from './stand-clear.js';

/** However clear they stand, smaller differences are not worth a look. */
const LEAST = {
  links: 4,
  contrast: 0.2,
  change: 0.15,
  timesTheMedian: 4,
  timesTheRest: 1.5,
  total: 10,
  doublings: 2.5,
  lockstep: 0.005,
};
const SUSPECTS = { share: 0.01, fewest: 10, most: 30, inRings: 300, seeds: 100 };

/** With this share of its links on one thing, a vertex keeps to it. */
const KEEPS_TO = 0.9;

/** A vertex or a ring that stands clear, before it is put into words. */
export interface Lead {
  readonly question: Question;
  readonly vertices: readonly number[];
  readonly ring?: Ring;
  readonly score: number;
  /** That of its last vertex, in the measure's ranking. */
  readonly rank: number;
  /** Within its question. */
  readonly byChance: number;
}

export interface Sifting {
  readonly engine: Engine;
  readonly question: Question;
  readonly scored: AllScores;
  readonly allowance: number;
  readonly mixes: () => Mixes;
  /** Vertices that are accounted for already, and so belong to no tail. */
  readonly explained: ReadonlySet<number>;
}

function ruleFor({ scored, allowance }: Sifting, leastScale: number): Rule {
  return {
    allowance,
    leastScale,
    most: Math.min(SUSPECTS.most, Math.max(SUSPECTS.fewest, Math.round(SUSPECTS.share * scored.vertices.length))),
  };
}

/** The path as its measure follows it. */
export function weighed({ schema }: Network, { path }: Question): MetaPath {
  return path.steps.some((step) => isSigned(schema, step))
    ? { ...path, steps: path.steps.map((step) => ({ ...step, unweighted: true })) }
    : path;
}

export function sidesOfTime({ period }: NonNullable<Question['recent']>): [now: TimeSpan, before: TimeSpan] {
  return [period, { from: -Number.MAX_VALUE, to: period.from }];
}

function linksOf({ engine: { network }, question, scored }: Sifting, period?: TimeSpan): Float64Array {
  const totals = totalsAt(network, counting(network, question.path, period), 'from');
  return Float64Array.from(scored.vertices, (vertex) => totals[vertex]);
}

function oddness({ scored, explained }: Sifting): Float64Array {
  return scored.scores.map((score, at) => (explained.has(scored.vertices[at]) ? NaN : -score));
}

function siftVolume(sifting: Sifting): Suspect[] {
  const {
    engine: { network },
    question,
    scored,
  } = sifting;
  const all = totalsAt(network, weighed(network, question), 'from');
  const totals = Float64Array.from(scored.vertices, (vertex) => all[vertex] || NaN);
  const suspects = standClear(volumeScale(totals), ruleFor(sifting, 0.05));
  if (suspects.length === 0) return [];
  const [rest, middle] = [totals[highest(totals, suspects.length + 1)[suspects.length]], median(totals)];
  const least = Math.max(
    LEAST.timesTheMedian * middle,
    LEAST.timesTheRest * rest,
    question.path.steps.some(({ relation }) => network.edges(relation).weights) ? 0 : LEAST.total,
  );
  return suspects.filter(({ position }) => totals[position] >= least);
}

/** Tells those who keep to one thing, as more than `most` others do: the products of a small category are no outliers. */
function inCrowd(
  { engine, question, scored }: Sifting,
  links: Float64Array,
  most: number,
): (position: number) => boolean {
  const path = counting(engine.network, question.path);
  const crowds = new Map<number, number>();
  const crowdOf = (column: number): number => {
    const totals = totalsAt(engine.network, path, 'from', column);
    return scored.vertices.filter((vertex, at) => links[at] > 0 && totals[vertex] >= KEEPS_TO * links[at]).length;
  };
  return (position) => {
    const [row] = rowsOf(engine, path, [scored.vertices[position]]);
    return [...row].some(
      ([column, count]) => count >= KEEPS_TO * links[position] && memo(crowds, column, () => crowdOf(column)) > most,
    );
  };
}

function among({ scored, explained }: Sifting, ofVertices: Float64Array): Float64Array {
  return Float64Array.from(scored.vertices, (vertex) => (explained.has(vertex) ? NaN : ofVertices[vertex]));
}

function siftUnlike(sifting: Sifting): Suspect[] {
  const [links, rule] = [linksOf(sifting), ruleFor(sifting, 0.3)];
  const isOrdinary = inCrowd(sifting, links, rule.most);
  return standClear(among(sifting, surprises(sifting.mixes())), rule).filter(
    ({ position }) =>
      -sifting.scored.scores[position] >= LEAST.contrast && links[position] >= LEAST.links && !isOrdinary(position),
  );
}

function siftGrowth(sifting: Sifting, recent: NonNullable<Question['recent']>): Suspect[] {
  const [now, before] = sidesOfTime(recent).map((period) => linksOf(sifting, period));
  // After a thin past, any growth is large.
  const doublings = oddness(sifting).map((value, at) => (before[at] < LEAST.links ? NaN : value));
  return standClear(amongAlike(doublings, before), ruleFor(sifting, 0.2)).filter(
    ({ position }) => doublings[position] >= LEAST.doublings && now[position] >= LEAST.total,
  );
}

function siftChanged(sifting: Sifting): Suspect[] {
  const { engine, question, scored } = sifting;
  const recent = question.recent as NonNullable<Question['recent']>;
  if (question.measure === 'VOLUME') return siftGrowth(sifting, recent);
  const now = withRoom(engine, () => pathMatrix(engine, counting(engine.network, question.path, recent.period)));
  return standClear(among(sifting, shifts(sifting.mixes(), now)), ruleFor(sifting, 1)).filter(
    ({ position }) => -scored.scores[position] >= LEAST.change,
  );
}

function leadOf({ question, scored }: Sifting, vertices: readonly number[], byChance: number, ring?: Ring): Lead {
  const scores = vertices.map((vertex) => scored.scores[scored.vertices.indexOf(vertex)]);
  const last = Math.max(...scores);
  return {
    question,
    vertices,
    ring,
    byChance,
    score: scores[0],
    rank: scored.scores.reduce((count, score) => count + Number(score <= last), 0),
  };
}

/** A ring stands clear if its members' scores do, or if they do in how much of its core they have. */
function siftRings(sifting: Sifting): Lead[] {
  const { engine, question, scored, allowance } = sifting;
  const odd = oddness(sifting);
  const most = Math.min(SUSPECTS.inRings, Math.floor(odd.length / 5));
  const clear = standClear(odd.map(Math.sqrt), { allowance: allowance / 2, most, leastScale: 0.01 });
  const chances = new Map(clear.map(({ position, byChance }) => [scored.vertices[position], 2 * byChance]));
  const first = highest(odd, Math.max(clear.length, Math.min(most, SUSPECTS.seeds))).filter(
    (position) => odd[position] >= LEAST.lockstep,
  );
  const rings = ringsAmong(
    engine,
    question,
    first.map((position) => scored.vertices[position]),
    sifting.mixes,
  );
  const tried = rings.filter(({ members }) => members.length >= SURE_RING).length;
  // The first member names the ring, so it must not depend on the order of a file.
  const { keys } = engine.network.vertices(question.path.from);
  return rings.flatMap((ring) => {
    const { members, likenesses } = ring;
    const apart =
      members.length >= SURE_RING
        ? standClear(likenesses, { allowance: allowance / 2 / tried, most: members.length, leastScale: 0.01 })
        : [];
    const byCore =
      apart.length >= Math.max(SURE_RING, members.length / 2) ? 2 * tried * apart[apart.length - 1].byChance : Infinity;
    const byChance = Math.min(byCore, ...members.map((member) => chances.get(member) ?? Infinity));
    return byChance < Infinity
      ? leadOf(
          sifting,
          members.toSorted((a, b) => compareText(keys, a, b)),
          byChance,
          ring,
        )
      : [];
  });
}

const SIFTERS = { unlike: siftUnlike, volume: siftVolume, changed: siftChanged };

/** What stands clear among the scores of one question. */
export function sift(sifting: Sifting): Lead[] {
  const { kind } = sifting.question;
  if (kind === 'lockstep') return siftRings(sifting);
  return SIFTERS[kind](sifting).map(({ position, byChance }) =>
    leadOf(sifting, [sifting.scored.vertices[position]], byChance),
  );
}
