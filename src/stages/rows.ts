import type { Table } from '../common/table.js';
import { publishResult, resultFormat } from '../store/result-file.js';
import type { StageContext } from './stage.js';

/** Checks `out` at once, and returns a function that writes the rows there, if the user gave one. */
export function rowWriter(
  command: string,
  { out, raw }: { out?: string; raw: boolean },
  { provenance }: StageContext,
): (table: Table, sources: Record<string, string>) => Promise<void> {
  if (out === undefined) return async () => {};
  resultFormat(out);
  return (table, sources) => publishResult(out, table, { command, parameters: provenance.parameters, sources }, raw);
}
