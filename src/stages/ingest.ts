import { join } from 'node:path';
import { z } from 'zod';
import { tableOf } from '../common/table.js';
import { formatCount } from '../common/units.js';
import { type BadRecord, describeAccount } from '../ingest/account.js';
import { FORMAT_NAMES } from '../ingest/format-names.js';
import { writeFile } from '../store/file-writer.js';
import type { StoredFile } from '../store/manifest.js';
import { publishArtifact } from '../store/publish.js';
import { encodeText } from '../store/text-formats.js';
import { described, flag, output, text } from './options.js';
import { defineStage } from './stage.js';

const BAD_RECORDS_FILE = 'bad-records.csv';

async function writeBadRecords(folder: string, records: readonly BadRecord[]): Promise<StoredFile[]> {
  if (records.length === 0) return [];
  const table = tableOf({ file: 'text', line: 'integer', cause: 'text' }, records);
  const checksum = await writeFile(join(folder, BAD_RECORDS_FILE), (write) => {
    for (const piece of encodeText(table, 'csv')) write(piece);
  });
  return [{ path: BAD_RECORDS_FILE, rows: records.length, ...checksum }];
}

export const ingestStage = defineStage({
  name: 'ingest',
  summary: 'Read dumps or tables into a network',
  examples: ['ingest papers.txt --out net', 'ingest four-area/ --rename conf=venue --out net'],
  version: 1,
  output: { kind: 'artifact' },
  options: z.object({
    inputs: described(z.array(text).min(1, 'name a file or folder'), 'Files or folders', {
      role: 'input',
      positional: true,
    }),
    out: output('The folder to write the network to'),
    as: described(z.enum(FORMAT_NAMES).optional(), 'The format, where it is not to be detected'),
    encoding: described(text.optional(), 'The encoding, where it is not to be detected'),
    decimal: described(z.enum(['point', 'comma']).optional(), 'The decimal sign, where the numbers leave it open'),
    dateOrder: described(z.enum(['dmy', 'mdy']).optional(), 'Day or month first, where the dates leave it open'),
    rename: described(
      z.array(z.string().regex(/^[^=]+=[^=]+$/, 'write old=new')).default([]),
      'Rename types, as conf=venue',
      { commas: true },
    ),
    skipBad: flag(`List bad records in ${BAD_RECORDS_FILE} and go on, instead of stopping at the first`),
  }),
  async run({ inputs, out, as: format, rename, ...options }, { reporter, provenance }) {
    const { identifier } = await import('../ingest/build/network-builder.js');
    const { readNetwork } = await import('../ingest/read-network.js');
    const { writeNetwork } = await import('../store/network-store.js');
    const renames = new Map(rename.map((pair) => pair.split('=').map(identifier) as [string, string]));
    await publishArtifact(out, 'network', provenance, async (folder) => {
      const { network, account } = await readNetwork(inputs, { ...options, format, renames }, reporter);
      const files = [...(await writeNetwork(folder, network)), ...(await writeBadRecords(folder, account.badRecords))];
      reporter.note(describeAccount(account.summary()).join('\n'));
      reporter.note(
        `Vertices: ${network.schema.types.map(({ name, count }) => `${formatCount(count)} ${name}`).join(', ')}.`,
      );
      if (account.badRecords.length > 0) reporter.warn(`The bad records are listed in ${join(out, BAD_RECORDS_FILE)}.`);
      return { contents: network.schema, files, sources: {}, account: account.summary() };
    });
    return {};
  },
});
