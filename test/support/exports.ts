import { join } from 'node:path';
import { Random } from '../../src/common/random.js';
import { silentReporter } from '../../src/common/reporter.js';
import { tableOf, toRows } from '../../src/common/table.js';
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

/** A second family, made in another way: a flat catalogue, odd ones who shop everywhere, and a change in the last month. */
class PlainGenerator {
  constructor(scale, seed, plants) {
    const random = new Random(seed);
    const [groups, each] = [2 + random.below(7), 20 + random.below(30)];
    const [rows, planted] = [['buyer,article,range,sum,day'], []];
    const buy = (buyer, article, day) =>
      rows.push(
        `b${buyer},a${article},r${Math.floor(article / each)},1.5,${new Date(1.7e12 + day * 864e5).toISOString()}`,
      );
    const liked = (group) =>
      random.chance(0.05) ? random.below(groups * each) : group * each + Math.floor(each * random.fraction() ** 2);
    let buyer = 0;
    const add = (kind, count, choose) => {
      const [own, other] = random.permutation(groups);
      for (let row = 0; row < count; row++) {
        const day = 180 * random.fraction();
        buy(buyer, choose(own, other, day, row), day);
      }
      if (kind) planted.push({ key: `b${buyer}`, kind });
      buyer++;
    };
    while (buyer < 2000 * scale) add(undefined, Math.ceil(20 * Math.exp(0.6 * random.normal())), liked);
    const ring = random.permutation(groups * each);
    for (let i = 0; plants && i < 4; i++) {
      add('unlike', 40, () => random.below(groups * each));
      add('volume', 500 + 100 * i, liked);
      add('changed', 60, (own, other, day) => liked(day > 150 ? other : own));
    }
    for (let i = 0; plants && i < 8; i++)
      add('lockstep', 16, (own, _other, _day, row) => (row < 14 ? ring[row] : liked(own)));
    this.pieces = () => [{ text: rows.join('\n') }];
    this.truth = () => ({ table: tableOf({ key: 'text', kind: 'text' }, planted) });
  }
}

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
  const generator =
    trade === 'plain' ? new PlainGenerator(scale, seed, plants) : new ExportGenerator(trade, scale, seed, plants);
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
