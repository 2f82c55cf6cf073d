import { InputError } from '../../common/errors.js';
import { counted, formatSeconds, now } from '../../common/units.js';
import { loadPipeline } from '../../pipeline/load/load-pipeline.js';
import { runPipeline, type StepResult } from '../../pipeline/run/run-pipeline.js';
import type { RunEvent } from '../../pipeline/run/run-record.js';
import { assertReachable, parseAddress } from '../../pipeline/spread/redis.js';
import { readArtifact } from '../../store/artifacts/artifact.js';
import type { FilesContents } from '../../store/artifacts/files-artifact.js';
import { readResult } from '../../store/results/read-result.js';
import type { RunOptions } from '../arguments/pipeline-options.js';
import { EXIT_CODES } from '../command.js';
import type { Terminal } from '../output/terminal.js';
import { showStatus } from './show-status.js';

function wording(event: RunEvent): string | undefined {
  if (!('stage' in event)) return undefined;
  const say = (text: string): string => text.replace(/^/gm, `[${event.stage}] `);
  if (event.event === 'stage-started') return say(`Running: ${event.reason}.`);
  if (event.event !== 'stage-ended')
    return say(event.event === 'warning' ? `warning: ${event.message}` : event.message);
  const { outcome, seconds, message } = event;
  const texts = {
    built: `Built in ${formatSeconds(seconds)}.`,
    fresh: 'Fresh; skipped.',
    failed: `error: ${message}`,
    blocked: `Not run: ${message}.`,
  };
  return say(texts[outcome]);
}

function summary(results: readonly StepResult[]): string {
  const tally = (['built', 'fresh', 'failed', 'blocked'] as const).flatMap((outcome) => {
    const count = results.filter((result) => result.outcome === outcome).length;
    return count > 0 ? [`${count} ${outcome === 'blocked' ? 'not run' : outcome}`] : [];
  });
  return `${counted(results.length, 'stage')} in ${formatSeconds(now())}: ${tally.join(', ')}.`;
}

/** The artifact keeps the alert, so that it is not lost with a run that dies before it ends. */
function alerts({ step }: StepResult): boolean {
  return readArtifact(step.folder, undefined, ({ manifest }) => (manifest.contents as FilesContents).alert === true);
}

export async function runAndTell(options: RunOptions, terminal: Terminal): Promise<number | undefined> {
  const { reporter } = terminal;
  if (options.dryRun) return showStatus(options, terminal);
  const pipeline = loadPipeline(options, reporter);
  const { queue, queueTimeout, queueFolder } = options;
  const onQueue = queue === undefined ? undefined : { queue, queueTimeout, queueFolder };
  if (onQueue) await assertReachable(parseAddress(onQueue.queue));
  const results = await runPipeline(
    pipeline,
    { ...options, onQueue },
    {
      reporter,
      tell: (event) => reporter.event(event, wording(event)),
    },
  );
  reporter.note(`${summary(results)} The artifacts are in ${pipeline.folder}.`);
  for (const { step, outcome } of results) {
    if (step.print === undefined || outcome === 'failed' || outcome === 'blocked') continue;
    await terminal.showHeading(step.print);
    await terminal.show((await readResult(String(step.options.out))).table);
  }
  const errors = results.filter(({ outcome }) => outcome === 'failed').map(({ error }) => error);
  if (errors.length === 0) return results.some(alerts) ? EXIT_CODES.alert : undefined;
  return errors.every((error) => error instanceof InputError) ? EXIT_CODES.badInput : EXIT_CODES.failed;
}
