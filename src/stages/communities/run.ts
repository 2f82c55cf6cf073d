import { extname } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Reporter, withProgress } from '../../common/reporter.js';
import { stackTables, type Table } from '../../common/table.js';
import { counted, formatCount, formatSeconds, now } from '../../common/units.js';
import { eventStream, type NamedStream } from '../../graph/network/event-stream.js';
import { followStream, type Resumption } from '../../methods/cotiles/follow.js';
import { type Rules, rulesFor, windowEndAfter } from '../../methods/cotiles/rules.js';
import { NO_WINDOW, TABULATORS, type TableName } from '../../methods/cotiles/tables.js';
import type { WindowResult } from '../../methods/cotiles/window.js';
import { withSession } from '../../query/session.js';
import { withReasons } from '../../report/reasons.js';
import { publishTiming } from '../../stage/scoring-run.js';
import type { StageContext, StageResult } from '../../stage/stage.js';
import { type Append, companionPath, resultFormat, streamResult } from '../../store/results/result-file.js';
import { openCheckpoint, saveCheckpoint } from './checkpoint.js';
import type { CommunitiesOptions } from './stage.js';

interface Pass {
  readonly stream: NamedStream;
  readonly rules: Rules;
  readonly withPeriphery: boolean;
  readonly reporter: Reporter;
  /** Spent on the events and the scores, without the output. */
  seconds: number;
  events: number;
  visit(window: WindowResult, lastCommunity: number): void;
}

async function follow(pass: Pass, from?: Resumption): Promise<void> {
  const { stream, rules, withPeriphery, reporter } = pass;
  await withProgress(reporter.progress('Following', stream.length, 'events'), async (progress) => {
    let [resumed, done] = [now(), 0];
    for (const { window, events, lastCommunity } of followStream(stream, rules, { from, withPeriphery })) {
      pass.seconds += now() - resumed;
      pass.visit(window, lastCommunity);
      progress.advance(events - done);
      done = events;
      await nextTurn();
      resumed = now();
    }
  });
  pass.events = from ? stream.times.filter((time) => time >= from.window.time).length : stream.length;
}

/** The last window may still get events, so the checkpoint ends before it. */
async function followFromCheckpoint(path: string, pass: Pass): Promise<void> {
  const { stream, rules, reporter, visit } = pass;
  const lastEnd = windowEndAfter(stream.times[stream.length - 1], rules.window);
  if (!(windowEndAfter(stream.times[0], rules.window) < lastEnd)) return follow(pass);
  const checkpoint = openCheckpoint(path, stream, rules, reporter);
  await saveCheckpoint(path, stream, rules, async (keep) => {
    let last: Resumption | undefined;
    pass.visit = (window, lastCommunity) => {
      visit(window, lastCommunity);
      if (window.time === lastEnd) return;
      keep(window);
      last = { window, lastCommunity };
    };
    for (const window of checkpoint?.windows() ?? []) pass.visit(window, checkpoint?.lastCommunity ?? 0);
    await follow(pass, last);
    const { window, lastCommunity } = last as Resumption;
    return { time: window.time, lastCommunity };
  }).finally(() => checkpoint?.close());
}

export function run(options: CommunitiesOptions, context: StageContext): Promise<StageResult> {
  const started = now();
  const { out, show, checkpoint } = options;
  const { reporter, provenance } = context;
  if (out !== undefined) resultFormat(out);
  return withSession({ ...options, ...context }, async ({ network, sources, origin: data }) => {
    const stream = eventStream(network, options.relation, reporter);
    const rules = rulesFor(stream, options, reporter);
    const loaded = now();
    const written =
      out === undefined
        ? []
        : (Object.keys(TABULATORS) as TableName[]).filter((name) => name === show || !options.only);
    const kept: Table[] = [];
    const outputs: [TableName, Append][] = context.writesOnly ? [] : [[show, (table) => kept.push(table)]];
    const withPeriphery =
      checkpoint !== undefined || [show, ...written].some((name) => name === 'members' || name === 'communities');
    const visit = (window: WindowResult): void => {
      for (const [name, append] of outputs) {
        const table = TABULATORS[name](window, stream, rules.weight);
        append(options.explain ? withReasons(table) : table);
      }
    };
    const pass: Pass = { stream, rules, withPeriphery, reporter, seconds: 0, events: 0, visit };

    // All files are open at once, so that each window is written as it closes.
    const writing = async ([name, ...others]: readonly TableName[]): Promise<void> => {
      if (name === undefined || out === undefined) {
        visit(NO_WINDOW);
        return checkpoint === undefined ? follow(pass) : followFromCheckpoint(checkpoint, pass);
      }
      const origin = {
        command: 'communities',
        parameters: { ...provenance.parameters, show: name },
        sources,
        data,
        details: { question: `Who stands outside the communities of ${stream.relation}, window by window?` },
      };
      return streamResult(
        name === show ? out : companionPath(out, `${name}${extname(out)}`),
        origin,
        options.raw,
        (append) => {
          outputs.push([name, append]);
          return writing(others);
        },
      );
    };
    await writing(written);

    if (out !== undefined) {
      const timing = {
        events: pass.events,
        eventsPerSecond: pass.events / pass.seconds,
        phases: { load: loaded - started, execute: pass.seconds },
      };
      await publishTiming(out, timing, started, loaded + pass.seconds);
      reporter.note(
        `Followed ${counted(pass.events, 'event')} in ${formatSeconds(now() - started)} (${formatCount(timing.eventsPerSecond || 0)} a second, without reading and writing).`,
      );
    }
    return { table: kept.length > 0 ? stackTables(kept) : undefined };
  });
}
