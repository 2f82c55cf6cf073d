import type { Reporter } from '../common/reporter.js';
import { rowCount, type Table } from '../common/table.js';
import { counted, formatSeconds, now } from '../common/units.js';
import type { Session } from '../query/session.js';
import { withSession } from '../query/session.js';
import { toJsonText } from '../store/artifacts/file-writer.js';
import { publishFile } from '../store/artifacts/publish.js';
import { companionPath } from '../store/results/result-file.js';
import { rowWriter } from './row-writer.js';
import type { StageRun } from './stage.js';

export interface Scored {
  readonly table: Table;
  /** The seconds of each phase, and whatever else the method measures. */
  readonly timing: { readonly phases: Readonly<Record<string, number>> };
  /** The fingerprints of what was read beside the session's own artifacts. */
  readonly sources?: Record<string, string>;
  /** What a report needs beyond the rows. It is kept in the result's metadata. */
  readonly details?: unknown;
}

interface ScoringOptions {
  readonly network: string;
  readonly threads?: number;
  readonly out?: string;
  readonly raw: boolean;
}

export type Scorer<Options> = (session: Session, options: Options, reporter: Reporter) => Promise<Scored>;

/** Writes the timing report that stands beside a result. */
export async function publishTiming(
  out: string,
  timing: Scored['timing'],
  started: number,
  scored: number,
): Promise<void> {
  const phases = { ...timing.phases, write: now() - scored };
  const report = { ...timing, phases, total: now() - started, peakMemoryBytes: 1024 * process.resourceUsage().maxRSS };
  await publishFile(companionPath(out, 'timing.json'), (put) => put(toJsonText(report)));
}

/** The `run` of a stage that opens a network, makes a table of it, and writes that with its timing. */
export function scoringRun<Options extends ScoringOptions>(command: string, score: Scorer<Options>): StageRun<Options> {
  return async (options, context) => {
    const started = now();
    const write = rowWriter(command, options, context);
    return withSession({ ...options, ...context }, async (session) => {
      const { table, timing, sources, details } = await score(session, options, context.reporter);
      if (options.out !== undefined) {
        const scored = now();
        await write(table, { sources: { ...session.sources, ...sources }, data: session.origin, details });
        await publishTiming(options.out, timing, started, scored);
        context.reporter.note(`Wrote ${counted(rowCount(table), 'row')} after ${formatSeconds(now() - started)}.`);
      }
      return { table };
    });
  };
}
