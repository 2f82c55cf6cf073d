import { crc32 } from 'node:zlib';
import type { Reporter } from '../common/reporter.js';
import type { SourceText } from '../common/source-text.js';
import type { Table } from '../common/table.js';
import { now } from '../common/units.js';
import type { Engine } from '../graph/engine.js';
import { task } from './execute.js';
import { explain } from './explain.js';
import { parseStatements } from './parser.js';
import { planBatch } from './planner.js';
import { reasonFinder } from './reasons.js';
import { resultTable, warnOfEmptySets } from './result-table.js';
import { prepareBatch, runBatch, threadsFor } from './run-batch.js';
import { namedVertices, type Statement } from './syntax.js';
import { type QueryTiming, summarizeTiming } from './timing.js';

export interface QueryOutcome {
  /** The outliers, or the plans where every statement is an EXPLAIN. */
  readonly table: Table;
  /** The plans, where only some statements are an EXPLAIN. */
  readonly plans?: Table;
  readonly timing: QueryTiming;
  /** A short digest of each statement's text, by which a later result can recognize it. */
  digests(): string[];
}

export interface AnswerOptions {
  readonly reporter: Reporter;
  /** Adds the column `reason`. */
  readonly reasons?: boolean;
  readonly indexBytes?: number;
}

/** Loads the tables in which names will be looked up. An unknown type is left for the planner to report. */
function loadNamedTypes({ network }: Engine, statements: readonly Statement[]): void {
  const written = new Set(
    statements.flatMap((statement) => namedVertices(statement).map(({ type }) => type.text.toLowerCase())),
  );
  for (const { name } of network.schema.types) if (written.has(name)) network.vertices(name);
}

/** Checks all statements of a text, and then runs them. */
export async function answer(engine: Engine, source: SourceText, options: AnswerOptions): Promise<QueryOutcome> {
  const phases = { load: 0, plan: 0, execute: 0 };
  const timed = async <T>(phase: keyof typeof phases, work: () => T | Promise<T>): Promise<T> => {
    const started = now();
    const result = await work();
    phases[phase] += now() - started;
    return result;
  };

  const statements = await timed('plan', () => parseStatements(source));
  await engine.pool.start(task, threadsFor(engine, statements.length));
  await timed('load', () => loadNamedTypes(engine, statements));
  const whole = await timed('plan', () => planBatch(engine.network, source, statements));
  const numbered = statements.map((statement, i) => ({ statement, plan: whole.plans[i], number: i + 1 }));
  const toRun = numbered.filter(({ statement }) => statement.mode === 'run');
  const toExplain = numbered.filter(({ statement }) => statement.mode !== 'run');

  const batch = { ...whole, plans: toRun.map(({ plan }) => plan) };
  const scope = await timed('load', () => prepareBatch(engine, batch));
  const answers = await timed('execute', () => runBatch(engine, batch, scope, options.reporter));
  const answered = { plans: batch.plans, numbers: toRun.map(({ number }) => number), answers };
  const findReasons = options.reasons ? reasonFinder(engine, batch, scope) : undefined;
  const table = await timed('execute', () => resultTable(engine.network, answered, findReasons));
  warnOfEmptySets(answered, options.reporter);

  const plans = toExplain.length > 0 ? await explain(engine, whole, source, toExplain) : undefined;
  const timing = summarizeTiming(answers, {
    threads: threadsFor(engine, toRun.length),
    phases,
    indexBytes: options.indexBytes ?? 0,
  });
  const digests = (): string[] =>
    statements.map(({ start, end }) => crc32(source.text.slice(start, end).replace(/\s*;$/, '')).toString(36));
  return plans && toRun.length === 0 ? { table: plans, timing, digests } : { table, plans, timing, digests };
}
