import type { Drawing } from '../../common/drawing.js';
import type { Engine } from '../../graph/paths/engine.js';
import type { MotifAnswer } from '../run/motif-tables.js';
import { membersOf, rankMotifs } from '../run/motif-tables.js';
import { drawEvidence } from './picture.js';
import type { Evidence } from './reasons.js';

export function evidenceOn(engine: Engine, answer: MotifAnswer, motifs: readonly number[]): Evidence[] {
  const { plan, candidates, reference } = answer;
  const members = membersOf(engine, answer);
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

export function drawOddest(engine: Engine, answer: MotifAnswer): Drawing {
  const members = membersOf(engine, answer);
  const [motif] = rankMotifs(answer, 1, false).positions;
  const size = answer.plan.variables.length;
  const name = Array.from(
    answer.candidates.subarray(size * motif, size * (motif + 1)),
    (member) => members[member].name,
  ).join(' - ');
  return drawEvidence(engine.network, answer.walker, evidenceOn(engine, answer, [motif])[0], name);
}
