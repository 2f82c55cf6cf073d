import { STAGES } from '../stages/registry.js';
import type { Command } from './command.js';
import { completionCommand } from './completion-command.js';
import { fetchCommand } from './fetch-command.js';
import { initCommand } from './init-command.js';
import { PIPELINE_COMMANDS } from './pipeline-commands.js';
import { queryCommand } from './query-command.js';
import { SPREAD_COMMANDS } from './spread-commands.js';
import { stageCommand } from './stage-command.js';
import { verifyCommand } from './verify-command.js';

export const COMMANDS: readonly Command[] = [
  ...STAGES.map((stage) => (stage.name === queryCommand.name ? queryCommand : stageCommand(stage))),
  fetchCommand,
  ...PIPELINE_COMMANDS,
  verifyCommand,
  ...SPREAD_COMMANDS,
  initCommand,
  completionCommand(() => COMMANDS),
];
