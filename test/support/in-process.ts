import { format } from 'node:util';
import { vi } from 'vitest';
import { runCommandLine } from '../../src/cli/command-line.js';

async function capture(cwd, words) {
  const output = { stdout: '', stderr: '' };
  const spies = ['stdout', 'stderr'].map((stream) =>
    vi.spyOn(process[stream], 'write').mockImplementation((text, ...rest) => {
      output[stream] += text;
      rest.find((argument) => typeof argument === 'function')?.();
      return true;
    }),
  );
  // yargs prints help through the console, which Vitest has replaced.
  spies.push(vi.spyOn(console, 'log').mockImplementation((...parts) => process.stdout.write(`${format(...parts)}\n`)));
  const home = process.cwd();
  try {
    process.chdir(cwd);
    return { code: await runCommandLine(words.map(String)), signal: null, ...output };
  } finally {
    process.chdir(home);
    for (const spy of spies) spy.mockRestore();
  }
}

let latest = Promise.resolve();

/** Runs a command line in this process. Calls take turns, since each borrows the working folder and the streams. */
export function runInProcess(cwd, words) {
  const result = latest.then(() => capture(cwd, words));
  latest = result.catch(() => {});
  return result;
}
