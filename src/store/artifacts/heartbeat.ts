// The thread that keeps a claim alive, however busy its holder is.
import { writeFileSync } from 'node:fs';
import { workerData } from 'node:worker_threads';
import { beatText } from './claim.js';

export interface HeartbeatOrder {
  readonly path: string;
  readonly everyMs: number;
}

const { path, everyMs } = workerData as HeartbeatOrder;
let beats = 0;

setInterval(() => {
  try {
    // Opened anew, since a network file system shows a write to others once the file is closed. It is never created.
    writeFileSync(path, beatText(++beats), { flag: 'r+' });
  } catch {
    // The next beat may get through. If the claim is gone, the holder sees that before it publishes.
  }
}, everyMs);
