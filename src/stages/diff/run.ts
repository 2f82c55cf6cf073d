import { diffResults, noteChanges } from '../../evaluate/diff.js';
import { rowWriter } from '../../stage/row-writer.js';
import type { StageContext, StageResult } from '../../stage/stage.js';
import { readResult } from '../../store/results/read-result.js';
import type { DiffOptions } from './stage.js';

export async function run(options: DiffOptions, context: StageContext): Promise<StageResult> {
  const write = rowWriter('diff', options, context);
  const [earlier, later] = await Promise.all(
    [options.earlier, options.later].map(async (name) => ({ name, ...(await readResult(name)) })),
  );
  const table = diffResults(earlier, later, options.minMove);
  await write(table, { sources: {} });
  const added = noteChanges(table, options.earlier, context.reporter);
  return { table, alert: options.failOnNew && added > 0 };
}
