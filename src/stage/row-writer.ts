import type { Table } from '../common/table.js';
import { publishResult, type ResultOrigin, resultFormat } from '../store/results/result-file.js';
import type { StageContext } from './stage.js';

export type RowWriter = (table: Table, origin: Omit<ResultOrigin, 'command' | 'parameters'>) => Promise<void>;

/** Checks `out` at once, and returns a function that writes the rows there, if the user gave one. */
export function rowWriter(
  command: string,
  { out, raw }: { out?: string; raw: boolean },
  { provenance }: StageContext,
): RowWriter {
  if (out === undefined) return async () => {};
  resultFormat(out);
  return (table, origin) => publishResult(out, table, { command, parameters: provenance.parameters, ...origin }, raw);
}
