import type { Engine } from '../../graph/paths/engine.js';
import type { RowCosts } from '../../graph/paths/feature-rows.js';
import type { Walker } from '../../graph/paths/walker.js';
import type { ContrastMeasure } from '../measure-names.js';
import { contrast } from './contrast.js';
import { lockstep } from './lockstep.js';
import { runOnThreads } from './on-threads.js';
import { Desk, type Steps } from './steps.js';
import { candidateScores, rosterOf, type Subject } from './subject.js';
import { volume } from './volume.js';

const MEASURES = { contrast, volume, lockstep };

/** With fewer rows, a thread takes longer to start than it saves. */
export const ROWS_FOR_THREADS: Record<ContrastMeasure, number> = {
  contrast: 200_000,
  volume: 200_000,
  lockstep: 10_000,
};

function* scoring(desk: Desk, measure: ContrastMeasure, subject: Subject): Steps<Float64Array> {
  const roster = rosterOf(subject);
  const { scores } = yield* MEASURES[measure](desk, subject, roster);
  return candidateScores(roster, scores);
}

/** Every candidate's score, on this thread. */
export function scoreHere(desk: Desk, measure: ContrastMeasure, subject: Subject): Float64Array {
  return desk.run(scoring(desk, measure, subject));
}

/** The same scores, on all of the engine's threads where that pays. */
export function scoreOnThreads(
  engine: Engine,
  walker: Walker,
  measure: ContrastMeasure,
  subject: Subject,
  costs: RowCosts,
): Promise<Float64Array> {
  const isLarge = Math.max(subject.candidates.length, subject.reference.length) >= ROWS_FOR_THREADS[measure];
  const desk = new Desk(walker, costs, isLarge ? engine.pool.threads : 1);
  return runOnThreads(engine, desk, scoring(desk, measure, subject));
}
