import type { OptionValues } from '../stage/options/option-specs.js';
import { runStage, type Surroundings } from '../stage/run-stage.js';
import type { Stage, StageResult } from '../stage/stage.js';
import { type SpreadOptions, spreadOptions } from './arguments/spread-options.js';
import { type Command, EXIT_CODES } from './command.js';
import type { Terminal } from './output/terminal.js';

/** Returns the exit code, where that is not 0. */
export async function showResult(
  { table, text, aside, advice, alert }: StageResult,
  prints: boolean,
  raw: boolean,
  terminal: Terminal,
): Promise<number | undefined> {
  if (aside) await terminal.showAside(aside);
  if (table && prints) await terminal.show(table, raw);
  if (advice && prints) await terminal.showAdvice(advice);
  if (text !== undefined && prints) await terminal.showText(text.trimEnd());
  return alert ? EXIT_CODES.alert : undefined;
}

function spreadProblem({ queue, shard, out, method }: OptionValues): string | undefined {
  if (queue !== undefined && shard !== undefined) return 'Give one of --queue and --shard.';
  if (shard !== undefined && out === undefined) return '--shard needs --out, the file to write the shard to.';
  return (queue ?? shard) !== undefined && method === 'plain'
    ? '--method plain runs on one machine. Leave out --queue and --shard.'
    : undefined;
}

async function runSomewhere(stage: Stage, options: OptionValues, surroundings: Surroundings): Promise<StageResult> {
  const { queue, shard, ...settings } = options as SpreadOptions;
  if (queue !== undefined) {
    const { runOnQueue } = await import('../pipeline/spread/submit.js');
    return runOnQueue(stage, options, { ...settings, queue }, surroundings);
  }
  if (shard === undefined) return runStage(stage, options, surroundings);
  const { writeShard } = await import('../pipeline/spread/shards.js');
  await writeShard(stage, options, shard, surroundings.reporter);
  return {};
}

export function stageCommand(stage: Stage): Command {
  return {
    ...stage,
    options: stage.spreads ? stage.options.extend(spreadOptions.shape) : stage.options,
    check: (options, spell) => spreadProblem(options) ?? stage.check?.(options, spell),
    yieldsRows: stage.output.kind === 'artifact' ? stage.output.yieldsRows === true : stage.output.kind === 'rows',
    async run(options, terminal) {
      const prints = options.out === undefined || stage.output.kind === 'artifact' || terminal.format !== undefined;
      const result = await runSomewhere(stage, options, {
        reporter: terminal.reporter,
        writesOnly: !prints,
        textWidth: prints ? terminal.textWidth : undefined,
      });
      return showResult(result, prints, options.raw === true, terminal);
    },
  };
}
