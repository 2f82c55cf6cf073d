// Node reserves 10 GiB of address space for each WebAssembly memory, unless a flag at its start says otherwise.
import { addressSpaceLimit } from '../../common/process/limits.js';
import { outlivesTerminal } from './nohup.js';
import { exitCodeOf, stop } from './signals.js';

const FLAG = '--disable-wasm-trap-handler';
/** Set for the second process. */
const MARK = 'ODDPATH_RELAUNCHED';

export function needsRelaunch(): boolean {
  const hasFlag = process.execArgv.includes(FLAG) || process.env.NODE_OPTIONS?.includes(FLAG);
  return !hasFlag && addressSpaceLimit() < Infinity && process.allowedNodeEnvironmentFlags.has(FLAG);
}

/** Runs this command again with the flag, passes signals on to it, and returns its exit code. */
export async function relaunch(): Promise<number> {
  const { spawn } = await import('node:child_process');
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    // glibc would reserve 64 MiB for each thread.
    env: { MALLOC_ARENA_MAX: '2', ...process.env, [MARK]: '1', ...(outlivesTerminal() && { _: 'nohup' }) },
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('exit', (code, signal) => resolve(code ?? exitCodeOf(signal as NodeJS.Signals)));
  });
}

/** In the second process: it stops when the first is killed outright. */
export function followLauncher(): void {
  if (!process.env[MARK] || !process.send) return;
  if (!process.connected) stop('SIGTERM');
  process.on('disconnect', () => stop('SIGTERM'));
  process.channel?.unref();
}
