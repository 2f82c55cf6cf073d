import { STAGES } from '../stages/registry.js';
import type { Command } from './command.js';
import { PIPELINE_COMMANDS } from './commands/clean.js';
import { completionCommand } from './commands/completion.js';
import { fetchCommand } from './commands/fetch.js';
import { initCommand } from './commands/init.js';
import { queryCommand } from './commands/query.js';
import { verifyCommand } from './commands/verify.js';
import { SPREAD_COMMANDS } from './commands/worker.js';
import { stageCommand } from './stage-command.js';

export const COMMANDS: readonly Command[] = [
  ...STAGES.map((stage) => (stage.name === queryCommand.name ? queryCommand : stageCommand(stage))),
  fetchCommand,
  ...PIPELINE_COMMANDS,
  verifyCommand,
  ...SPREAD_COMMANDS,
  initCommand,
  completionCommand(() => COMMANDS),
];
