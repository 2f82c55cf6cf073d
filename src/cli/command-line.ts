import { errorCode, errorMessage, explainSystemError, InputError, RunError } from '../common/errors.js';
import { parseArguments } from './arguments/parse-arguments.js';
import { EXIT_CODES } from './command.js';
import { Terminal } from './output/terminal.js';
import { COMMANDS } from './registry.js';

function reportFailure(failure: unknown, terminal: Terminal): number {
  // Only Ctrl-C breaks off a call that waits, such as a read from a named pipe.
  if (errorCode(failure) === 'EINTR') return EXIT_CODES.interrupted;
  const error = explainSystemError(failure);
  if (process.env.ODDPATH_DEBUG) console.error(failure);
  const foreseen = error instanceof InputError || error instanceof RunError;
  const hint = foreseen ? '' : ' (set ODDPATH_DEBUG=1 to see where this happened)';
  // An address in the wrong place among the arguments is quoted back.
  const message = errorMessage(error).replace(/(rediss?:\/\/)\S*@/g, '$1***@');
  terminal.reporter.error(`${message}${hint}`);
  return error instanceof InputError ? EXIT_CODES.badInput : EXIT_CODES.failed;
}

/** Runs one command, and returns its exit code. */
export async function runCommandLine(words: readonly string[]): Promise<number> {
  const terminal = new Terminal();
  try {
    const invocation = await parseArguments(words, COMMANDS, terminal);
    return (await invocation?.command.run(invocation.options, terminal)) ?? 0;
  } catch (error) {
    return reportFailure(error, terminal);
  }
}
