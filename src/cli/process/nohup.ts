import { fstatSync, readFileSync } from 'node:fs';
import { isatty } from 'node:tty';

function parentIgnoresHangup(): boolean {
  try {
    // SIGHUP is the lowest bit of the mask.
    return /^SigIgn:\s*\w*[13579bdf]$/m.test(readFileSync(`/proc/${process.ppid}/status`, 'utf8'));
  } catch {
    return false;
  }
}

function isFileOrNull(descriptor: number): boolean {
  const stream = fstatSync(descriptor);
  return stream.isFile() || stream.isCharacterDevice();
}

/** Whether SIGHUP is to be ignored. Node undoes at its start what nohup has set, so this goes by nohup's traces. */
export function outlivesTerminal(): boolean {
  // nohup leaves no output on a terminal.
  if (isatty(1) || isatty(2)) return false;
  // Most shells put the program that they start in `_`.
  if (/(^|\/)g?nohup$/.test(process.env._ ?? '')) return true;
  return (!isatty(0) && isFileOrNull(1)) || parentIgnoresHangup();
}
