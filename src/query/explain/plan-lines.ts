import { cancellable } from '../../common/process/cancel.js';
import { silentReporter } from '../../common/reporter.js';
import type { SourceText, Span } from '../../common/source-text.js';
import { type Table, tableOf } from '../../common/table.js';
import { type Engine, withRoom } from '../../graph/paths/engine.js';
import type { MetaPath } from '../../graph/paths/meta-path.js';
import type { Coverage } from '../../graph/paths/router.js';
import type { Batch, Plan, SetPlan } from '../plan/plan.js';
import { prepareBatch, runBatch } from '../run/batch-in-chunks.js';
import type { Answers } from '../run/chunk-task.js';
import { addSetUses } from '../run/load-scope.js';
import type { Statement } from '../syntax/tree.js';

export interface Explained {
  readonly number: number;
  readonly statement: Statement;
  readonly plan: Plan;
}

export interface PlanLine {
  readonly query: number;
  readonly step: string;
  readonly detail: string;
  readonly rows?: number;
  readonly seconds?: number;
}

type Line = Omit<PlanLine, 'query'>;

const ACCESS: Record<Coverage, string> = {
  all: 'full index',
  some: 'selective index, else traversal',
  none: 'traversal',
};

export function writtenAs({ text }: SourceText, { start, end }: Span): string {
  return text.slice(start, end).replace(/\s+/g, ' ');
}

export function describeRoute(engine: Engine, whole: MetaPath): string {
  const path = whole.text;
  const segments = engine.router.segments(whole);
  if (segments.length === 1 || segments.every(({ coverage }) => coverage === 'none'))
    return `${path} by ${ACCESS[segments[0].coverage]}`;
  return `${path}: ${segments.map((segment) => `${segment.path.text} by ${ACCESS[segment.coverage]}`).join(', then ')}`;
}

function planLines(
  engine: Engine,
  batch: Batch,
  source: SourceText,
  { statement, plan }: Explained,
  run?: Answers,
): Line[] {
  const routes = (set: SetPlan | undefined): Line[] =>
    [...(set ? addSetUses(set, plan.blank).keys() : [])].map((path) => ({
      step: 'retrieve',
      detail: describeRoute(engine, batch.paths.get(path) as MetaPath),
    }));
  const costs = run?.costs;
  const fetches: Line[] = costs
    ? [
        { step: 'rows indexed', detail: 'read from the index', rows: costs.rowsIndexed, seconds: costs.indexedSeconds },
        {
          step: 'rows not indexed',
          detail: 'counted along the path',
          rows: costs.rowsTraversed,
          seconds: costs.traversedSeconds,
        },
      ]
    : [];
  return [
    {
      step: 'candidates',
      detail: writtenAs(source, statement.candidates),
      rows: run?.candidateCounts[0],
      seconds: costs?.setSeconds,
    },
    ...routes(plan.candidates),
    {
      step: 'reference',
      detail: statement.reference ? writtenAs(source, statement.reference) : 'the candidates',
      rows: run?.referenceCounts[0],
    },
    ...routes(plan.reference),
    ...plan.features.map(({ path, weight }) => ({
      step: 'feature',
      detail: `${describeRoute(engine, batch.paths.get(path) as MetaPath)}, weight ${weight}`,
    })),
    ...fetches,
    {
      step: 'score',
      detail: `${plan.measure}, top ${plan.top === Infinity ? 'all' : plan.top}`,
      rows: run?.rowCounts[0],
      seconds: costs?.scoringSeconds,
    },
  ];
}

/** How each statement would run. One with ANALYZE is run, for its rows and seconds. */
export async function explain(
  engine: Engine,
  batch: Batch,
  source: SourceText,
  statements: readonly Explained[],
): Promise<PlanLine[]> {
  const lines: PlanLine[] = [];
  for (const explained of statements) {
    const alone = { ...batch, plans: [explained.plan] };
    const analyze = explained.statement.mode === 'analyze';
    const [run] = analyze
      ? await runBatch(
          engine,
          alone,
          cancellable(() => withRoom(engine, () => prepareBatch(engine, alone))),
          silentReporter,
          'run',
        )
      : [];
    for (const line of planLines(engine, batch, source, explained, run))
      lines.push({ ...line, query: explained.number });
  }
  return lines;
}

export function planTable(lines: readonly PlanLine[]): Table {
  const rows = lines
    .toSorted((a, b) => a.query - b.query)
    .map((line) => ({ ...line, rows: line.rows ?? null, seconds: line.seconds ?? null }));
  const types = { query: 'integer', step: 'text', detail: 'text' } as const;
  return rows.some(({ seconds }) => seconds !== null)
    ? tableOf({ ...types, rows: 'integer', seconds: 'number' }, rows)
    : tableOf(types, rows);
}
