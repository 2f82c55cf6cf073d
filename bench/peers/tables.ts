import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tableFromIPC } from 'apache-arrow';

export function readColumn<T>(network: string, file: string, column: string): T[] {
  return [...(tableFromIPC(readFileSync(join(network, file))).getChild(column) ?? [])];
}
