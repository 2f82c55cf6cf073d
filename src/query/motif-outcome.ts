import type { Drawing } from '../common/drawing.js';
import type { SourceText } from '../common/source-text.js';
import type { Table } from '../common/table.js';
import type { Engine } from '../graph/paths/engine.js';
import { USUAL_MAX_MOTIFS } from '../methods/motifs/limit.js';
import { drawOddest, evidenceOn } from './explain/motif-evidence.js';
import { motifPlanLines } from './explain/motif-plan-lines.js';
import type { PlanLine } from './explain/plan-lines.js';
import { reasonsAlong } from './explain/reasons.js';
import type { OutlierOptions } from './outlier-outcome.js';
import { checkLargestCount } from './run/batch-in-chunks.js';
import type { LoadedMotifs } from './run/load-motifs.js';
import { groupTable, motifTable } from './run/motif-tables.js';
import { scoreMotifs } from './run/score-motifs.js';
import type { MotifWork } from './run/timing.js';

export interface MotifOptions extends OutlierOptions {
  readonly collapse?: boolean;
  readonly groups?: boolean;
  readonly maxMotifs?: number;
}

export interface MotifOutcome extends MotifWork {
  readonly table?: Table;
  readonly lines: readonly PlanLine[];
  readonly drawing?: Drawing;
}

export function answerMotifs(
  engine: Engine,
  source: SourceText,
  plan: LoadedMotifs,
  number: number,
  options: MotifOptions,
): MotifOutcome {
  const { mode } = plan.statement;
  const run = mode === 'explain' ? undefined : scoreMotifs(engine, source, plan, options.maxMotifs ?? USUAL_MAX_MOTIFS);
  if (!run || mode !== 'run') return { lines: motifPlanLines(engine, source, plan, number, run), motifs: 0 };
  checkLargestCount(run.walker.largestCount, options.reporter);
  if (run.scores.length === 0) options.reporter.warn(`Query ${number} has no candidates, and so no rows.`);
  const answer = { ...run, plan, number };
  const findReasons = (motifs: readonly number[]): string[] =>
    reasonsAlong(engine.network, run.walker, evidenceOn(engine, answer, motifs));
  const table = options.groups
    ? groupTable(engine, answer)
    : motifTable(engine, answer, options.collapse, options.reasons ? findReasons : undefined);
  const drawing = options.withDrawing && run.scores.length > 0 ? drawOddest(engine, answer) : undefined;
  return { table, drawing, lines: [], motifs: run.scores.length, seconds: run.seconds };
}
