import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from './files.js';
import { runInProcess } from './in-process.js';

export const MAIN = join(ROOT, 'dist', 'cli', 'main.js');

/** Starts a program. `ended` gives its exit code and output. */
export function launch(program, words, { input = '', env = {}, ...options } = {}) {
  const child = spawn(program, words.map(String), { ...options, env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text;
    });
  }
  child.stdin.on('error', () => {});
  if (input !== null) child.stdin.end(input);
  const ended = new Promise((resolve) => child.on('close', (code, signal) => resolve({ code, signal, ...output })));
  return { child, output, ended };
}

function checked(run) {
  const ok = async (...words) => {
    const result = await run(...words);
    expect(result.code, result.stderr).toBe(0);
    return result;
  };
  return {
    run,
    ok,
    rows: async (...words) => JSON.parse((await ok(...words, '--format', 'json')).stdout),
    /** Returns the message of a command that must end as bad input. */
    async refused(...words) {
      const { code, stderr } = await run(...words);
      expect(code, stderr).toBe(2);
      expect(stderr).not.toMatch(/^\s+at /m);
      return stderr;
    },
  };
}

/**
 * The command line in a folder. `run`, `ok`, `rows` and `refused` stay in this process, which saves a start of Node.
 * `built` has the same four for the built command, and `start` launches it: for signals, standard input and the bundle.
 */
export function commandIn(cwd) {
  const start = (words, options = {}) => launch(process.execPath, [MAIN, ...words], { cwd, ...options });
  return {
    ...checked((...words) => runInProcess(cwd, words)),
    built: checked((...words) => start(words).ended),
    start,
  };
}
