import type { Command } from './command.js';
export const PIPELINE_COMMANDS: readonly Command[] = [];
