// The first write to a page of fresh memory costs more than filling it, most of all in a virtual machine. A worker
// that would be idle takes over those faults from the end of a block, while the main thread fills it from the start.

import type { Heap } from './heap.js';
import type { Address } from './kernels.js';
import type { Task } from './task.js';

const SYSTEM_PAGE_BYTES = 4096;

export interface Block {
  readonly address: Address;
  readonly bytes: number;
}

function touch({ words }: Heap, { address, bytes }: Block): void {
  // This counts as a write, but cannot undo one of another thread.
  for (let at = address + bytes - 4; at >= address; at -= SYSTEM_PAGE_BYTES) Atomics.or(words, at >>> 2, 0);
}

export const task: Task<Block, void> = { module: 'kernels/touch.js', run: touch };
