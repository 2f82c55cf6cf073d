import type { z } from 'zod';
import type { Stage } from '../stage/stage.js';
import type { Terminal } from './output/terminal.js';

/** What the command line offers: a stage, or work that only makes sense there. */
export interface Command<Options extends z.ZodObject = z.ZodObject>
  extends Pick<Stage<Options>, 'name' | 'summary' | 'examples' | 'options' | 'check'> {
  /** Whether it takes `--format`. */
  readonly yieldsRows: boolean;
  /** Returns the exit code, where that is not 0. */
  run(options: z.output<Options>, terminal: Terminal): Promise<number | undefined>;
}

export function defineCommand<Options extends z.ZodObject>(command: Command<Options>): Command<Options> {
  return command;
}

export const EXIT_CODES = { failed: 1, badInput: 2, alert: 3, interrupted: 130 } as const;
