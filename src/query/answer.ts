import { crc32 } from 'node:zlib';
import type { Drawing } from '../common/drawing.js';
import { InputError } from '../common/errors.js';
import type { Reporter } from '../common/reporter.js';
import type { SourceText } from '../common/source-text.js';
import { rowAt, stackTables, type Table } from '../common/table.js';
import { now } from '../common/units.js';
import type { Engine } from '../graph/engine.js';
import { task } from './execute.js';
import { explain, planTable } from './explain.js';
import { answerMotifs } from './motifs/answer.js';
import { planMotifs } from './motifs/planner.js';
import { type AnyStatement, isAboutMotifs, parseAll } from './parser.js';
import { drawEvidence } from './picture.js';
import type { Plan } from './plan.js';
import { planBatch } from './planner.js';
import { reasonsAlong, Witness } from './reasons.js';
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
  readonly statements: readonly AnyStatement[];
  /** Of the first outlier, if it was asked for and there is one. */
  readonly drawing?: Drawing;
}

export interface AnswerOptions {
  readonly reporter: Reporter;
  /** Adds the column `reason`. */
  readonly reasons?: boolean;
  readonly withDrawing?: boolean;
  readonly indexBytes?: number;
  /** These three are for motifs. */
  readonly collapse?: boolean;
  readonly groups?: boolean;
  readonly maxMotifs?: number;
}

/** A short digest of each statement's text, by which a later result can recognize it. */
export function digestsOf({ text }: SourceText, statements: readonly AnyStatement[]): string[] {
  return statements.map(({ start, end }) => crc32(text.slice(start, end).replace(/\s*;$/, '')).toString(36));
}

/** Loads the tables in which names will be looked up. An unknown type is left for the planner to report. */
function loadNamedTypes({ network }: Engine, statements: readonly Statement[]): void {
  const written = new Set(
    statements.flatMap((statement) =>
      statement.repeats ? [] : namedVertices(statement).map(({ type }) => type.text.toLowerCase()),
    ),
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

  const all = await timed('plan', () => parseAll(source));
  const numbers = [...all.keys()].filter((at) => !isAboutMotifs(all[at]));
  const statements = numbers.map((at) => all[at] as Statement);
  if ((options.groups || options.collapse) && statements.length > (options.groups ? 0 : all.length - 1)) {
    throw new InputError(
      `--${options.groups ? 'groups' : 'collapse'} is for FIND OUTLIER MOTIFS. Leave it out for FIND OUTLIERS.`,
    );
  }
  await engine.pool.start(task, threadsFor(engine, statements.length));
  await timed('load', () => loadNamedTypes(engine, statements));
  const whole = await timed('plan', () => planBatch(engine.network, source, statements));
  const motifPlans = await timed('load', () =>
    all.flatMap((statement, at) =>
      isAboutMotifs(statement) ? [{ plan: planMotifs(engine, source, statement), number: at + 1 }] : [],
    ),
  );

  const numbered = statements.map((statement, i) => ({ statement, plan: whole.plans[i], number: numbers[i] + 1 }));
  const toRun = numbered.filter(({ statement }) => statement.mode === 'run');
  const batch = { ...whole, plans: toRun.map(({ plan }) => plan) };
  const scope = await timed('load', () => prepareBatch(engine, batch));
  const answers = await timed('execute', () => runBatch(engine, batch, scope, options.reporter));
  const answered = { plans: batch.plans, numbers: toRun.map(({ number }) => number), answers };
  const witness = new Witness(engine, batch, scope);
  const findReasons = options.reasons
    ? (plan: Plan, outliers: Uint32Array) =>
        reasonsAlong(engine.network, witness.walker, witness.evidence(plan, outliers))
    : undefined;
  const tables = await timed('execute', () =>
    toRun.length > 0 ? [resultTable(engine.network, answered, findReasons)] : [],
  );
  warnOfEmptySets(answered, options.reporter);
  const [first] =
    options.withDrawing && answers[0]?.rowCounts[0] > 0
      ? witness.evidence(batch.plans[0], answers[0].vertices.subarray(0, 1))
      : [];
  const drawing = first && drawEvidence(engine.network, witness.walker, first, String(rowAt(tables[0], 0).name));

  const motifs = await timed('execute', () =>
    motifPlans.map(({ plan, number }) => answerMotifs(engine, source, plan, number, options)),
  );
  tables.push(...motifs.flatMap(({ table }) => table ?? []));
  const lines = [
    ...(await explain(
      engine,
      whole,
      source,
      numbered.filter(({ statement }) => statement.mode !== 'run'),
    )),
    ...motifs.flatMap((outcome) => outcome.lines),
  ];
  const plans = lines.length > 0 ? planTable(lines) : undefined;
  const timing = summarizeTiming(answers, motifs, {
    threads: threadsFor(engine, toRun.length),
    phases,
    indexBytes: options.indexBytes ?? 0,
  });
  return plans && tables.length === 0
    ? { table: plans, timing, statements: all }
    : { table: stackTables(tables, 'query'), plans, timing, statements: all, drawing: drawing ?? motifs[0]?.drawing };
}
