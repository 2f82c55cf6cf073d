import { memo } from '../../common/memo.js';
import type { TimeSpan } from '../../common/typed-values.js';
import type { Network } from '../../graph/network/network.js';
import { compareText } from '../../graph/network/text-column.js';
import type { Engine } from '../../graph/paths/engine.js';
import type { MetaPath } from '../../graph/paths/meta-path.js';
import { isSigned } from '../../graph/paths/step-edges.js';
import type { AllScores } from '../../query/all-scores.js';
import type { Kind } from '../finding.js';
import type { Question } from '../pose/questions.js';
import { counting, totalsAt } from '../profile/link-counts.js';
import type { Ring } from './rings.js';
import { ringsAmong } from './rings.js';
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
  lockstep: 0.02,
};
const SUSPECTS = { share: 0.01, fewest: 10, most: 30, inRings: 300 };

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

function siftUnlike(sifting: Sifting): Suspect[] {
  const [odd, links, rule] = [oddness(sifting), linksOf(sifting), ruleFor(sifting, 0.2)];
  const isOrdinary = inCrowd(
    sifting,
    links.map((count) => (count < LEAST.links ? 0 : count)),
    rule.most,
  );
  return standClear(amongAlike(odd, links), rule).filter(
    ({ position }) => odd[position] >= LEAST.contrast && links[position] >= LEAST.links && !isOrdinary(position),
  );
}

function siftChanged(sifting: Sifting): Suspect[] {
  const { recent, measure } = sifting.question;
  const [now, before] = sidesOfTime(recent as NonNullable<Question['recent']>).map((period) =>
    linksOf(sifting, period),
  );
  // After a thin past, any growth is large.
  const odd = oddness(sifting).map((value, at) => (before[at] < LEAST.links ? NaN : value));
  const evidence = measure === 'VOLUME' ? before : now.map((count, at) => 1 / (1 / count + 1 / before[at]));
  const [least, fewest] = measure === 'VOLUME' ? [LEAST.doublings, LEAST.total] : [LEAST.change, LEAST.links];
  return standClear(amongAlike(odd, evidence), ruleFor(sifting, 0.2)).filter(
    ({ position }) => odd[position] >= least && now[position] >= fewest,
  );
}

function siftLockstep(sifting: Sifting): Suspect[] {
  const odd = oddness(sifting);
  const most = Math.min(SUSPECTS.inRings, Math.floor(odd.length / 5));
  return standClear(odd.map(Math.sqrt), { allowance: sifting.allowance, most, leastScale: 0.01 }).filter(
    ({ position }) => odd[position] >= LEAST.lockstep,
  );
}

const SIFTERS: Record<Kind, (sifting: Sifting) => Suspect[]> = {
  unlike: siftUnlike,
  volume: siftVolume,
  lockstep: siftLockstep,
  changed: siftChanged,
};

/** What stands clear among the scores of one question. */
export function sift(sifting: Sifting): Lead[] {
  const { engine, question, scored } = sifting;
  const suspects = new Map(
    SIFTERS[question.kind](sifting).map(({ position, byChance }) => [scored.vertices[position], byChance]),
  );
  const lead = (vertices: readonly number[], ring?: Ring): Lead => {
    const scores = vertices.map((vertex) => scored.scores[scored.vertices.indexOf(vertex)]);
    const last = Math.max(...scores);
    const rank = scored.scores.reduce((count, score) => count + Number(score <= last), 0);
    return {
      question,
      vertices,
      ring,
      rank,
      score: scores[0],
      byChance: Math.min(...vertices.map((vertex) => suspects.get(vertex) ?? sifting.allowance)),
    };
  };
  if (question.kind !== 'lockstep' || suspects.size === 0) return [...suspects.keys()].map((vertex) => lead([vertex]));
  // The first member names the ring, so it must not depend on the order of a file.
  const { keys } = engine.network.vertices(question.path.from);
  return ringsAmong(engine, question, [...suspects.keys()]).map((ring) =>
    lead(
      ring.members.toSorted((a, b) => compareText(keys, a, b)),
      ring,
    ),
  );
}
