import { basename } from 'node:path';
import { InputError } from '../../common/errors.js';
import { IN_MEMORY, withSession } from '../../query/session.js';
import { findFaults } from '../../scan/faults/faults.js';
import { findingsTable, type ScanRecord, verdictOf } from '../../scan/record.js';
import { survey } from '../../scan/survey.js';
import { rowWriter } from '../../stage/row-writer.js';
import type { StageContext, StageResult } from '../../stage/stage.js';
import { assertFilePlace } from '../../store/artifacts/publish.js';
import { resultFormatOf } from '../../store/results/result-file.js';
import { asText } from './as-text.js';
import { nextSteps } from './next-steps.js';
import type { ScanOptions } from './stage.js';
import { openSubject } from './subject.js';

/** The path, if it asks for a page. It is checked before the work, so that a bad one costs no time. */
function pagePath(out: string | undefined): string | undefined {
  if (out === undefined || resultFormatOf(out)) return undefined;
  if (!/\.html?$/i.test(out))
    throw new InputError(
      `Cannot tell a format from the name ${out}. End it in .html, .parquet, .csv, .jsonl or .json.`,
    );
  assertFilePlace(out);
  return out;
}

export async function run(options: ScanOptions, context: StageContext): Promise<StageResult> {
  const { out, raw, budget, threads } = options;
  const { reporter, textWidth } = context;
  const page = pagePath(out);
  const write = rowWriter('scan', { out: page ? undefined : out, raw }, context);
  const subject = await openSubject(options, context);
  const { origin, folder = IN_MEMORY, inMemory, account, firstBad } = subject;
  return withSession({ network: folder, inMemory, threads }, async (session) => {
    const { network, sources } = session;
    const faults = findFaults(network, account, firstBad);
    const found = await survey(session, { budget, reporter });
    const next = nextSteps(subject, found.findings, page !== undefined);
    const record: ScanRecord = { ...found, origin, schema: network.schema, account, faults, next };
    const table = findingsTable(found.findings);
    await write(table, { sources, data: origin, details: record });
    if (page) await (await import('../../report/write-report.js')).writeScanPage(page, record);
    if (textWidth === undefined) {
      for (const { text } of faults) reporter.warn(text);
      reporter.note(verdictOf(found));
    }
    // In a pipeline, the full path is that of a draft.
    if (out !== undefined) reporter.note(`Wrote ${basename(out)}.`);
    return textWidth === undefined ? { table } : { text: asText(record, textWidth) };
  });
}
