import { z } from 'zod';
import type { Reporter } from '../../common/reporter.js';
import type { Table } from '../../common/table.js';
import { countChanges, diffResults } from '../../evaluate/diff.js';
import { described, flag, rowOutput, text, wholeNumber } from '../../stage/options/kinds.js';
import { rowWriter } from '../../stage/row-writer.js';
import { defineStage } from '../../stage/stage.js';
import { readResult } from '../../store/results/read-result.js';

export const changeOptions = {
  minMove: described(wholeNumber(1).default(1), 'List an outlier as moved from this many ranks on'),
  failOnNew: flag('Exit with code 3 if there are new outliers'),
  ...rowOutput,
};

/** Returns how many outliers are new. */
export function noteChanges(changes: Table, since: string, reporter: Reporter): number {
  const counts = countChanges(changes);
  reporter.note(`Since ${since}: ${counts.new} new, ${counts.gone} gone, ${counts.moved} moved.`);
  return counts.new;
}

export const diffStage = defineStage({
  name: 'diff',
  summary: 'List the outliers that are new, gone or moved since an earlier result',
  examples: ['diff monday.parquet tuesday.parquet --fail-on-new'],
  version: 1,
  output: { kind: 'rows', fileName: 'result.parquet' },
  options: z.object({
    earlier: described(text, 'A result, or the folder that holds it', { role: 'input', positional: true }),
    later: described(text, 'The same, from a later run', { role: 'input', positional: true }),
    ...changeOptions,
  }),
  async run(options, context) {
    const write = rowWriter('diff', options, context);
    const [earlier, later] = await Promise.all(
      [options.earlier, options.later].map(async (name) => ({ name, ...(await readResult(name)) })),
    );
    const table = diffResults(earlier, later, options.minMove);
    await write(table, { sources: {} });
    const added = noteChanges(table, options.earlier, context.reporter);
    return { table, alert: options.failOnNew && added > 0 };
  },
});
