import { type Answers, type Costs, noCosts } from './execute.js';

/** Where a batch's time went. All times are in seconds. */
export interface QueryTiming {
  readonly queries: number;
  readonly threads: number;
  /** By the clock. `plan` parses and resolves names; `execute` ends with the named rows in memory. */
  readonly phases: { readonly load: number; readonly plan: number; readonly execute: number };
  /** The parts of `execute`, summed over the threads. */
  readonly work: {
    readonly sets: number;
    readonly rowsIndexed: number;
    readonly rowsNotIndexed: number;
    readonly scoring: number;
  };
  readonly rows: { readonly indexed: number; readonly notIndexed: number };
  /** Over `plan` and `execute`. */
  readonly queriesPerSecond: number;
  /** Of one query's execution. */
  readonly p50: number;
  readonly p99: number;
  readonly indexBytes: number;
}

export function summarizeTiming(
  answers: readonly Answers[],
  run: Pick<QueryTiming, 'threads' | 'phases' | 'indexBytes'>,
): QueryTiming {
  const seconds = Float64Array.from(answers.flatMap((chunk) => [...chunk.seconds])).sort();
  const percentile = (share: number): number => seconds[Math.ceil(share * seconds.length) - 1] ?? 0;
  const costs = noCosts();
  for (const chunk of answers) {
    for (const part of Object.keys(costs) as (keyof Costs)[]) costs[part] += chunk.costs[part];
  }
  return {
    queries: seconds.length,
    ...run,
    work: {
      sets: costs.setSeconds,
      rowsIndexed: costs.indexedSeconds,
      rowsNotIndexed: costs.traversedSeconds,
      scoring: costs.scoringSeconds,
    },
    rows: { indexed: costs.rowsIndexed, notIndexed: costs.rowsTraversed },
    queriesPerSecond: seconds.length / (run.phases.plan + run.phases.execute),
    p50: percentile(0.5),
    p99: percentile(0.99),
  };
}
