import type { Drawing } from '../../common/drawing.js';
import { type Column, type Table, tableOf } from '../../common/table.js';
import { textReader } from '../../graph/network/text-column.js';
import type { Engine } from '../../graph/paths/engine.js';
import { byMembers } from '../../methods/motifs/cast.js';
import { collapse, scoreGroups } from '../../methods/motifs/summaries.js';
import { type Ranking, rankHighest, rankLowest } from '../../methods/ranking.js';
import { drawEvidence } from '../explain/picture.js';
import { type Evidence, reasonsAlong } from '../explain/reasons.js';
import type { MotifPlan } from '../plan/motif-planner.js';
import type { ScoredMotifs } from './score-motifs.js';

export interface MotifAnswer extends ScoredMotifs {
  readonly plan: MotifPlan;
  /** Its place among the statements of its text, from 1. */
  readonly number: number;
}

interface Member {
  readonly type: string;
  readonly vertex: number;
  readonly name: string;
  readonly key: string;
}

function membersOf({ network }: Engine, { cast }: ScoredMotifs): Member[] {
  return [...cast.byType].flatMap(([type, { vertices }]) => {
    const [name, key] = [network.vertices(type).names, network.vertices(type).keys].map(textReader);
    return Array.from(vertices, (vertex) => ({ type, vertex, name: name(vertex), key: key(vertex) }));
  });
}

function ranked({ plan, candidates, scores }: MotifAnswer, top: number, fromBottom: boolean): Ranking {
  return (fromBottom ? rankHighest : rankLowest)(scores, top, byMembers(candidates, plan.variables.length));
}

function evidenceOn(
  engine: Engine,
  { plan, candidates, reference }: MotifAnswer,
  members: readonly Member[],
  motifs: readonly number[],
): Evidence[] {
  const size = plan.variables.length;
  const verticesOf = (type: string, numbers: Uint32Array): Uint32Array =>
    numbers.filter((member) => members[member].type === type).map((member) => members[member].vertex);
  return plan.features.map(({ path }) => ({
    path,
    route: engine.router.route(path),
    reference: verticesOf(path.from, reference),
    outliers: motifs.map((motif) => verticesOf(path.from, candidates.subarray(size * motif, size * (motif + 1)))),
  }));
}

export function motifTable(
  engine: Engine,
  answer: MotifAnswer,
  options: { collapse?: boolean; reasons?: boolean },
): Table {
  const { plan, candidates, number } = answer;
  const { top, fromBottom } = plan.statement;
  const size = plan.variables.length;
  const members = membersOf(engine, answer);
  const ranking = ranked(answer, options.collapse ? Infinity : top, fromBottom);
  const lines = options.collapse ? collapse(candidates, size, ranking.positions, top) : undefined;
  const places = lines?.map(({ place }) => place) ?? [...ranking.positions.keys()];
  const motifs = places.map((place) => ranking.positions[place]);
  const ofVariables = (ending: string, field: 'name' | 'key'): Column[] =>
    plan.variables.map((variable, i) => ({
      name: variable + ending,
      type: 'text',
      values: motifs.map((motif) => members[candidates[size * motif + i]][field]),
    }));
  const columns: Column[] = [
    { name: 'query', type: 'integer', values: places.map(() => number) },
    { name: 'rank', type: 'integer', values: places.map((_, i) => i + 1) },
    ...ofVariables('', 'name'),
    {
      name: 'score',
      type: 'number',
      values: places.map((place) => (Number.isNaN(ranking.scores[place]) ? null : ranking.scores[place])),
    },
    ...ofVariables('_key', 'key'),
  ];
  if (lines) columns.push({ name: 'similar', type: 'integer', values: lines.map(({ similar }) => similar) });
  if (options.reasons)
    columns.push({
      name: 'reason',
      type: 'text',
      values: reasonsAlong(engine.network, answer.walker, evidenceOn(engine, answer, members, motifs)),
    });
  return { columns };
}

/** All scored motifs in ten groups, oddest first, with the TOP commonest vertices of each type in each. */
export function groupTable(engine: Engine, answer: MotifAnswer): Table {
  const { plan, candidates, number } = answer;
  const members = membersOf(engine, answer);
  const { positions, scores } = ranked(answer, Infinity, false);
  const groups = scoreGroups(
    candidates,
    plan.variables.length,
    positions.filter((_, place) => !Number.isNaN(scores[place])),
  );
  const rows = groups.flatMap(({ start, end, counts }, group) =>
    [...answer.cast.byType.keys()].flatMap((type) =>
      counts
        .filter(([member]) => members[member].type === type)
        .slice(0, plan.statement.top)
        .map(([member, motifs]) => ({
          query: number,
          group: group + 1,
          lowest: scores[start],
          highest: scores[end - 1],
          ...members[member],
          motifs,
        })),
    ),
  );
  return tableOf(
    {
      query: 'integer',
      group: 'integer',
      lowest: 'number',
      highest: 'number',
      type: 'text',
      name: 'text',
      key: 'text',
      motifs: 'integer',
    },
    rows,
  );
}

export function drawOddest(engine: Engine, answer: MotifAnswer): Drawing {
  const members = membersOf(engine, answer);
  const [motif] = ranked(answer, 1, false).positions;
  const size = answer.plan.variables.length;
  const name = Array.from(
    answer.candidates.subarray(size * motif, size * (motif + 1)),
    (member) => members[member].name,
  ).join(' - ');
  return drawEvidence(engine.network, answer.walker, evidenceOn(engine, answer, members, [motif])[0], name);
}
