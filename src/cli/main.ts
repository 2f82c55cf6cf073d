#!/usr/bin/env node
import { constants } from 'node:os';
import { errorCode } from '../common/errors.js';
import { runCommandLine } from './command-line.js';

// Leaving through process.exit runs the handlers that remove drafts and release locks.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}
// Failed writes are reported to whoever made them; a closed log must not end the work.
process.stderr.on('error', () => {});
process.stdout.on('error', (error) => {
  if (errorCode(error) === 'EPIPE') process.exit();
});

process.exitCode = await runCommandLine(process.argv.slice(2));
