import { queryStage } from '../stages/query.js';
import { STAGES } from '../stages/registry.js';
import { runStage } from '../stages/run-stage.js';
import type { Stage } from '../stages/stage.js';
import { type Command, defineCommand, EXIT_CODES } from './command.js';
import { fetchCommand } from './fetch-command.js';
import { PIPELINE_COMMANDS } from './pipeline-commands.js';
import { verifyCommand } from './verify-command.js';

function stageCommand(stage: Stage): Command {
  return {
    ...stage,
    yieldsRows: stage.output.kind === 'artifact' ? stage.output.yieldsRows === true : stage.output.kind === 'rows',
    async run(options, terminal) {
      const prints = options.out === undefined || stage.output.kind === 'artifact' || terminal.format !== undefined;
      const { table, aside, alert } = await runStage(stage, options, {
        reporter: terminal.reporter,
        writesOnly: !prints,
      });
      if (aside) await terminal.showAside(aside);
      if (table && prints) await terminal.show(table, options.raw === true);
      return alert ? EXIT_CODES.alert : undefined;
    },
  };
}

/** Without statements, `query` takes them from standard input. */
const queryCommand = defineCommand({
  ...stageCommand(queryStage),
  options: queryStage.options,
  check: (options, spell) =>
    options.text === undefined && options.file === undefined ? undefined : queryStage.check?.(options, spell),
  async run(options, terminal) {
    const query = stageCommand(queryStage);
    if (options.text !== undefined || options.file !== undefined) return query.run(options, terminal);
    if (!process.stdin.isTTY) return query.run({ ...options, text: await terminal.readInput() }, terminal);
    const { runShell } = await import('./shell/shell.js');
    await runShell(options, terminal);
    return undefined;
  },
});

export const COMMANDS: readonly Command[] = [
  ...STAGES.map((stage): Command => (stage === queryStage ? queryCommand : stageCommand(stage))),
  fetchCommand,
  ...PIPELINE_COMMANDS,
  verifyCommand,
];
