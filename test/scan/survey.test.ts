// For the figures in docs/performance.md: ODDPATH_SCAN_TRIALS=48, which prints them.
import { expect, it } from 'vitest';
import { silentReporter } from '../../src/common/reporter.js';
import { toRows } from '../../src/common/table.js';
import { KINDS } from '../../src/scan/finding.js';
import { surveyOf, trial } from '../support/exports.js';
import { scratchFolders } from '../support/files.js';

const scratch = scratchFolders();
const TRIALS = Number(process.env.ODDPATH_SCAN_TRIALS ?? 0);
const settingOf = (number) => ({
  trade: ['shop', 'logins', 'payments', 'plain'][number % 4],
  form: ['wide', 'bare', 'joined'][number % 3],
  scale: TRIALS ? [0.15, 0.3, 0.5, 1, 0.3][number % 5] : 0.2,
  seed: 1000 + number,
});

async function expectStatementsToGiveThem(session, { findings }) {
  for (const { statement, key, members = [{ key }] } of findings) {
    const { table } = await session.query({ name: 'finding', text: statement }, { reporter: silentReporter });
    expect(
      toRows(table).map((row) => row.key),
      statement,
    ).toEqual(expect.arrayContaining(members.map((member) => member.key)));
  }
}

it('names the planted cases of each kind, and little where there are none', { timeout: 1_000_000 }, async () => {
  const [planted, count] = [[], TRIALS || 6];
  let unfounded = 0;
  for (let number = 0; number < count; number++) {
    const { planted: own, findings } = await trial(scratch, settingOf(number), expectStatementsToGiveThem);
    planted.push(...own);
    expect(new Set(findings.map(({ kind, type, key }) => [kind, type, key].join())).size).toBe(findings.length);
    unfounded += (await trial(scratch, { ...settingOf(number), plants: false })).findings.length;
  }
  const named = KINDS.map((kind) => planted.filter((one) => one.kind === kind)).map((own) => [
    own.filter(({ isNamed }) => isNamed).length,
    own.length,
  ]);
  if (TRIALS)
    console.log(
      KINDS.map((kind, at) => `${kind}: ${named[at].join(' of ')}`),
      `with none planted: ${unfounded / count}`,
    );
  // Among the 20 cases of a short run, chance alone misses a few more than one in ten.
  for (const [found, all] of named) expect(found / all).toBeGreaterThanOrEqual(TRIALS ? 0.9 : 0.8);
  expect(unfounded / count).toBeLessThanOrEqual(2);
});

const table = (rows) => ({ 'visits.csv': ['user,page', ...rows].join('\n') });
const ordinary = Array.from({ length: 3000 }, (_, i) => `u${i % 200},p${(i * i + 7 * i) % 97}`);

it('lists a ring once, and not its pages too', async () => {
  const ring = Array.from({ length: 80 }, (_, i) => `r${i % 8},rare${Math.floor(i / 8)}`);
  const { findings } = await surveyOf(scratch(table([...ordinary, ...ring])));
  expect(findings.map(({ kind, type, members }) => [kind, type, members?.length])).toEqual([['lockstep', 'user', 8]]);
});

it('leaves a placeholder to the faults, however much it has', async () => {
  const heavy = (user) => Array.from({ length: 600 }, (_, i) => `${user},p${(i * i + 7 * i) % 97}`);
  const { findings } = await surveyOf(
    scratch(table([...ordinary, ...heavy('unknown'), ...heavy('"a ""b"" }"')])),
    expectStatementsToGiveThem,
  );
  expect(findings.map(({ kind, key }) => [kind, key])).toEqual([['volume', 'a "b" }']]);
});

it('takes a rare country for odd only where few have one', async () => {
  const logins = (countryOf) => ({
    'user-country.csv': [
      'user,country',
      ...Array.from({ length: 1200 }, (_, i) => `u${i % 100},c${countryOf(i % 100)}`),
    ].join('\n'),
  });
  const unlike = async (countryOf) =>
    (await surveyOf(scratch(logins(countryOf)))).findings.filter(({ kind }) => kind === 'unlike').map(({ key }) => key);
  expect(await unlike((user) => (user === 7 ? 9 : user % 3))).toEqual(['u7']);
  expect(await unlike((user) => (user === 7 ? 99 : user < 40 ? user % 2 : 2 + (user % 10)))).toEqual([]);
});

it('takes the authors of one paper for no ring, and judges no words', async () => {
  const links = (count, link) => Array.from({ length: count }, (_, i) => link(i)).join('\n');
  const { findings, asked } = await surveyOf(
    scratch({
      'paper-author.csv': `paper,author\n${links(1500, (i) => `p${i % 600},a${(i * i + i) % 401}`)}\n${links(9, (i) => `one,new${i}`)}`,
      'paper-term.csv': `paper,term\n${links(4200, (i) => `p${i % 600},t${(i * i + 3 * i) % 307}`)}\n${links(12, (i) => `one,rare${i}`)}`,
    }),
  );
  expect(asked.map(({ path }) => path)).toContain('author.paper.term');
  expect(asked.filter(({ type }) => type === 'term')).toEqual([]);
  expect(findings.filter(({ kind, key }) => kind === 'lockstep' && key.startsWith('new'))).toEqual([]);
});
