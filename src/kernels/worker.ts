import { workerData } from 'node:worker_threads';
import { Tinypool } from 'tinypool';
import { memo } from '../common/memo.js';
import { Heap } from './heap.js';

export interface WorkerMessage {
  readonly module: string;
  readonly input: unknown;
}

// Tinypool puts its own data first.
const { memory, firstModule } = workerData[1];
const heap = new Heap(memory);
const modules = new Map([[firstModule, import(firstModule)]]);
await modules.get(firstModule);

/** The buffers of the typed arrays in a task's output, which can move to the other thread without a copy. */
function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return value.buffer instanceof ArrayBuffer ? [value.buffer] : [];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(buffersIn) : [];
}

export default async function runTask({ module, input }: WorkerMessage): Promise<unknown> {
  const { task } = await memo(modules, module, () => import(module));
  heap.refresh();
  const output = task.run(heap, input);
  const movable = { [Tinypool.transferableSymbol]: [...new Set(buffersIn(output))], [Tinypool.valueSymbol]: output };
  return Tinypool.move(movable as never);
}
