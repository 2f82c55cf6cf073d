// A scratch folder with the inputs, in which a built package's command is run.
import { fork } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const RECORDS = fileURLToPath(new URL('../../test/fixtures/interface', import.meta.url));
export const INPUTS = join(RECORDS, 'inputs');

/** Cuts at spaces, except within single quotes. */
function wordsOf(line) {
  return line.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'|'$/g, ''));
}

/** `work` gets the folder, and `run`, which gives a command line's output, or its `failure`. One runs at a time. */
export async function withSandbox(root, work) {
  const folder = mkdtempSync(join(tmpdir(), 'oddpath-interface-'));
  cpSync(INPUTS, folder, { recursive: true });
  const host = fork(new URL('command-host.js', import.meta.url), [join(root, 'dist/cli/main.js')], {
    cwd: folder,
    execArgv: [],
  });
  const ended = new Promise((resolve) => host.once('exit', resolve));
  async function run(line) {
    const reply = new Promise((resolve) => host.once('message', resolve));
    host.send(wordsOf(line));
    const died = ended.then(() => Promise.reject(new Error(`The process ended during: oddpath ${line}`)));
    const { code, stdout, stderr } = await Promise.race([reply, died]);
    return code === 0 ? { stdout } : { failure: `exit code ${code}: ${stderr.trim()}` };
  }
  try {
    return await work({ folder, run });
  } finally {
    host.kill();
    await ended;
    rmSync(folder, { recursive: true, force: true });
  }
}
