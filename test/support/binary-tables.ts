import fc from 'fast-check';
import { expect } from 'vitest';
import { InputError } from '../../src/common/errors.js';
import { silentReporter } from '../../src/common/reporter.js';
import { Reading } from '../../src/ingest/reading.js';
import { cellReader } from '../../src/ingest/tables/cells.js';
import { openTable } from '../../src/ingest/tables/open-table.js';

const warnings = [];
const reading = new Reading(
  { threads: 1 },
  { ...silentReporter, warn: (message) => warnings.push(message) },
  silentReporter.progress('', 0, ''),
);

/** Opens bytes as a packed file would be, or with `more` as any other source. */
export function tableOf(content, more = {}) {
  const bytes = Buffer.from(content);
  const source = { name: 'table', bytes: bytes.length, head: { bytes, isWhole: true }, chunks: () => [bytes], ...more };
  return openTable({ source, sample: '\0' }, { isHeader: () => true }, reading);
}

/** By column, each row's key; or its keys, where the column holds lists. */
export async function keysIn(table, names = table.columns.filter((_, column) => !table.unreadableType?.(column))) {
  const uses = names.map((name) => ({ column: table.columns.indexOf(name), as: 'keys' }));
  const columns = names.map(() => []);
  for (const { column } of uses) await table.sample(column);
  for await (const { rows, cells } of table.batches(() => uses)) {
    for (const [at, own] of cells.entries()) {
      const [read, { starts }] = [cellReader(own), own];
      const itemsOf = (row) => Array.from({ length: starts[row + 1] - starts[row] }, (_, i) => read(starts[row] + i));
      for (let row = 0; row < rows; row++) columns[at].push(starts ? itemsOf(row) : read(row));
    }
  }
  return Object.fromEntries(names.map((name, at) => [name, columns[at]]));
}

/** What test/fixtures/tables/generate.py writes. */
export function pyarrowKeys() {
  const each = (key) => Array.from({ length: 120 }, (_, i) => key(i));
  const hex = (i) => i.toString(16).padStart(2, '0');
  const text = each((i) => (i % 7 === 3 ? '' : `${'a rather long '.repeat(i % 3)}né${i % 50}`));
  return {
    text,
    view: text,
    category: text,
    fixed: each((i) => `0x00${hex(i)}ff`),
    uuid: each((i) => [4, 2, 2, 2, 6].map((bytes) => hex(i).repeat(bytes)).join('-')),
    half: each((i) => String(i / 4)),
    wide: each((i) => `-${10n ** 60n + BigInt(i)}.5`),
    far: each((i) => `9999-01-01T00:00:00.${String(10 * i + 1).padStart(6, '0')}Z`),
    fine: each((i) => `1970-01-01T00:00:00.${String(10 * i + 1).padStart(9, '0')}Z`),
    list: each((i) => [[], [`${i}`], [`${i}`], [`${i}`, `${-i - 1}`]][i % 4]),
  };
}

/**
 * Cuts a file, and changes a byte of it, in seeded places after its signature. A cut is never passed over in silence.
 * A change may only hit a value, but must give no other error than an InputError that names the file.
 */
export async function expectDamageTold(bytes, { runs, open = tableOf, hasChecksums = false }) {
  const read = async (content) => keysIn(await open(content));
  const whole = await read(bytes);
  const outcomeOf = (content) =>
    read(content).catch((error) => {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/table/);
    });
  const places = fc.sample(fc.noBias(fc.tuple(fc.integer({ min: 16, max: bytes.length - 1 }), fc.nat(254))), {
    seed: 16,
    numRuns: runs,
  });
  let refused = 0;
  for (const [at, change] of places) {
    warnings.length = 0;
    if (await outcomeOf(bytes.subarray(0, at))) expect(warnings.join()).toMatch(/cut short/);
    const changed = Buffer.from(bytes);
    changed[at] ^= change + 1;
    const keys = await outcomeOf(changed);
    if (!keys) refused++;
    else if (hasChecksums) expect(keys).toEqual(whole);
  }
  expect(refused).toBeGreaterThan(0);
}
