import { basename } from 'node:path';
import { counted } from '../../common/units.js';
import { writeReport } from '../../report/write-report.js';
import type { StageContext, StageResult } from '../../stage/stage.js';
import type { ReportOptions } from './stage.js';

export async function run(options: ReportOptions, { reporter }: StageContext): Promise<StageResult> {
  const { folder, charts } = await writeReport(options);
  // In a pipeline, the full path is that of a draft.
  reporter.note(`Wrote ${basename(options.out)}, and ${counted(charts, 'chart')} in ${basename(folder)} beside it.`);
  return {};
}
