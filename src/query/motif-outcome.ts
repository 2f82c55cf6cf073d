import type { Drawing } from '../common/drawing.js';
import type { SourceText } from '../common/source-text.js';
import type { Table } from '../common/table.js';
import type { Engine } from '../graph/paths/engine.js';
import { USUAL_MAX_MOTIFS } from '../methods/motifs/limit.js';
import type { AnswerOptions } from './answer.js';
import { describeRoute, type PlanLine, writtenAs } from './explain/plan-lines.js';
import type { MotifPlan } from './plan/motif-planner.js';
import { checkLargestCount } from './run/batch-in-chunks.js';
import { drawOddest, groupTable, motifTable } from './run/motif-tables.js';
import { type ScoredMotifs, scoreMotifs } from './run/score-motifs.js';

export interface MotifOutcome {
  readonly table?: Table;
  readonly lines: readonly PlanLine[];
  readonly motifs: number;
  readonly drawing?: Drawing;
  readonly seconds?: ScoredMotifs['seconds'];
}

function planLines(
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

export function answerMotifs(
  engine: Engine,
  source: SourceText,
  plan: MotifPlan,
  number: number,
  options: AnswerOptions,
): MotifOutcome {
  const { mode } = plan.statement;
  const run = mode === 'explain' ? undefined : scoreMotifs(engine, source, plan, options.maxMotifs ?? USUAL_MAX_MOTIFS);
  if (!run || mode !== 'run') return { lines: planLines(engine, source, plan, number, run), motifs: 0 };
  checkLargestCount(run.walker.largestCount, options.reporter);
  if (run.scores.length === 0) options.reporter.warn(`Query ${number} has no candidates, and so no rows.`);
  const answer = { ...run, plan, number };
  const table = options.groups ? groupTable(engine, answer) : motifTable(engine, answer, options);
  const drawing = options.withDrawing && run.scores.length > 0 ? drawOddest(engine, answer) : undefined;
  return { table, drawing, lines: [], motifs: run.scores.length, seconds: run.seconds };
}
