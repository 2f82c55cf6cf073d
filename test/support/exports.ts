import { join } from 'node:path';
import { silentReporter } from '../../src/common/reporter.js';
import { toRows } from '../../src/common/table.js';
import { readNetwork } from '../../src/ingest/read-network.js';
import { withSession } from '../../src/query/session.js';
import { survey } from '../../src/scan/survey.js';
import { ExportGenerator } from '../../src/synthetic/exports/export-generator.js';

/** The same rows in the forms that exports come in. */
export const FORMS = {
  wide: (rows) => ({ 'acts.csv': rows }),
  bare: (rows) => ({ 'acts.csv': rows.map(([actor, item, , , time]) => [actor, item, time]) }),
  joined: ([, ...rows]) => ({
    'Members.csv': [['Id'], ...[...new Set(rows.map(([actor]) => actor))].map((actor) => [actor])],
    'Things.csv': [['Id', 'Kind'], ...new Map(rows.map(([, item, sort]) => [item, sort]))],
    'Visits.csv': [
      ['Id', 'MemberId', 'ThingId', 'Seen'],
      ...rows.map(([actor, item, , , time], at) => [at + 1, actor, item, time]),
    ],
  }),
};

export async function surveyOf(folder, work = () => {}) {
  const { network } = await readNetwork([folder], { schema: 'auto', threads: 1 }, silentReporter);
  return withSession({ network: join(folder, 'none'), inMemory: network, threads: 1 }, async (session) => {
    const found = await survey(session, { reporter: silentReporter });
    await work(session, found);
    return found;
  });
}

/** Scans a generated export. Returns the planted cases, each with whether it was named, and the findings that name none. */
export async function trial(scratch, { trade, form, scale, seed, plants = true }, work) {
  const generator = new ExportGenerator(trade, scale, seed, plants);
  const rows = [...generator.pieces()].flatMap(({ text }) =>
    text
      .trimEnd()
      .split('\n')
      .map((line) => line.split(',')),
  );
  const files = Object.entries(FORMS[form](rows)).map(([name, table]) => [name, table.join('\n')]);
  const { findings } = await surveyOf(scratch(Object.fromEntries(files)), work);
  const keysOf = (finding) => (finding.members ?? [finding]).map(({ key }) => key);
  const planted = toRows(generator.truth().table).map(({ key, kind }) => ({
    key,
    kind,
    isNamed: findings.some((finding) => finding.kind === kind && keysOf(finding).includes(key)),
  }));
  return {
    planted,
    others: findings.filter((finding) => !planted.some(({ key }) => keysOf(finding).includes(key))),
    findings,
  };
}
