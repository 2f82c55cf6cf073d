import { basename } from 'node:path';
import { z } from 'zod';
import { counted } from '../../common/units.js';
import { described, text, wholeNumber } from '../../stage/options/kinds.js';
import { defineStage } from '../../stage/stage.js';

export const reportStage = defineStage({
  name: 'report',
  summary: 'Write one page that shows results or runs, with reasons and charts',
  examples: ['report odd.parquet --out report.html', 'report artifacts/nightly --out report.html'],
  version: 1,
  output: { kind: 'file', fileName: 'report.html' },
  options: z.object({
    inputs: described(
      z.array(text).min(1, 'name a result or a run'),
      'Results, or the folders of pipelines or of their runs',
      { role: 'input', positional: true },
    ),
    out: described(
      text.regex(/\.html?$/i, 'end the name in .html'),
      'The page to write; its charts go to a folder beside it',
      { role: 'output' },
    ),
    title: described(text.optional(), "The page's title"),
    rows: described(wholeNumber(1, 100_000).default(1000), 'The most rows that a table shows'),
  }),
  async run(options, { reporter }) {
    const { writeReport } = await import('../../report/write-report.js');
    const { folder, charts } = await writeReport(options);
    // In a pipeline, the full path is that of a draft.
    reporter.note(`Wrote ${basename(options.out)}, and ${counted(charts, 'chart')} in ${basename(folder)} beside it.`);
    return {};
  },
});
