import { InputError } from '../../common/errors.js';
import { queryStage } from '../../stages/registry.js';
import type { Command } from '../command.js';
import { stageCommand } from '../stage-command.js';

const query = stageCommand(queryStage);

/** Without statements, `query` takes them from standard input. */
export const queryCommand: Command = {
  ...query,
  check: (options, spell) => query.check?.(options.file === undefined ? { text: '', ...options } : options, spell),
  async run(options, terminal) {
    if (options.text !== undefined || options.file !== undefined) return query.run(options, terminal);
    if (!process.stdin.isTTY) return query.run({ ...options, text: await terminal.readInput() }, terminal);
    if ((options.queue ?? options.shard) !== undefined)
      throw new InputError('The shell runs on one machine. Give the statements as TEXT or in --file.');
    const { runShell } = await import('../shell/shell.js');
    await runShell(queryStage.options.parse(options), terminal);
    return undefined;
  },
};
