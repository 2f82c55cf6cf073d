import type { SourceText } from '../../common/source-text.js';
import type { Engine } from '../../graph/paths/engine.js';
import type { MotifPlan } from '../plan/motif-planner.js';
import type { ScoredMotifs } from '../run/score-motifs.js';
import type { PlanLine } from './plan-lines.js';
import { describeRoute, writtenAs } from './plan-lines.js';

export function motifPlanLines(
  engine: Engine,
  source: SourceText,
  { statement, variables, features }: MotifPlan,
  query: number,
  run?: ScoredMotifs,
): PlanLine[] {
  const count = (motifs: Uint32Array | undefined): number | undefined => motifs && motifs.length / variables.length;
  return [
    {
      query,
      step: 'candidates',
      detail: writtenAs(source, statement.candidates),
      rows: count(run?.candidates),
      seconds: run?.seconds.search,
    },
    {
      query,
      step: 'reference',
      detail: statement.reference ? writtenAs(source, statement.reference) : 'the candidates',
      rows: count(run?.reference),
    },
    ...features.map(({ path, weight }) => ({
      query,
      step: 'feature',
      detail: `${describeRoute(engine, path)}, weight ${weight}`,
    })),
    {
      query,
      step: 'score',
      detail: statement.measure === 'netout' ? 'mos' : statement.measure,
      rows: run?.scores.length,
      seconds: run?.seconds.scoring,
    },
  ];
}
