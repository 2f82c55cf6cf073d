import { basename, dirname, join } from 'node:path';
import { tableOf } from '../../common/table.js';
import { describeSchema } from '../../graph/network/describe-schema.js';
import { type BadRecord, describeAccount } from '../../ingest/account.js';
import { readNetwork } from '../../ingest/read-network.js';
import { inputName } from '../../ingest/sources/spool.js';
import { separatorOf } from '../../stage/options/sniff-options.js';
import type { StageContext, StageResult } from '../../stage/stage.js';
import { isArtifact, readArtifact } from '../../store/artifacts/artifact.js';
import { writeFile } from '../../store/artifacts/file-writer.js';
import type { FilesContents } from '../../store/artifacts/files-artifact.js';
import type { StoredFile } from '../../store/artifacts/manifest.js';
import { publishArtifact } from '../../store/artifacts/publish.js';
import { writeNetwork } from '../../store/network-store.js';
import { encodeText } from '../../store/results/text-formats.js';
import type { IngestOptions } from './stage.js';
import { BAD_RECORDS_FILE } from './stage.js';

async function writeBadRecords(folder: string, records: readonly BadRecord[]): Promise<StoredFile[]> {
  if (records.length === 0) return [];
  const table = tableOf({ file: 'text', line: 'integer', cause: 'text' }, records);
  const checksum = await writeFile(join(folder, BAD_RECORDS_FILE), (write) => {
    for (const piece of encodeText(table, 'csv')) write(piece);
  });
  return [{ path: BAD_RECORDS_FILE, rows: records.length, ...checksum }];
}

function originOf(input: string): string {
  const folder = dirname(input);
  const maker =
    /^output\b/.test(basename(input)) && isArtifact(folder)
      ? readArtifact(folder, undefined, ({ manifest }) => manifest)
      : undefined;
  if ((maker?.contents as FilesContents | undefined)?.command !== 'generate') return inputName(input);
  return `generated ${maker?.parameters.kind} (scale ${maker?.parameters.scale}, seed ${maker?.parameters.seed})`;
}

export async function run(options: IngestOptions, { reporter, provenance }: StageContext): Promise<StageResult> {
  const separator = separatorOf(options.separator);
  await publishArtifact(options.out, 'network', provenance, async (folder) => {
    const { network, account } = await readNetwork(options.inputs, { ...options, separator }, reporter, options.out);
    const files = [...(await writeNetwork(folder, network)), ...(await writeBadRecords(folder, account.badRecords))];
    reporter.note([...describeAccount(account.summary()), describeSchema(network.schema)].join('\n'));
    if (account.badRecords.length > 0)
      reporter.warn(`The bad records are listed in ${BAD_RECORDS_FILE}, in the network's folder.`);
    return {
      contents: network.schema,
      files,
      sources: {},
      origin: options.inputs.map(originOf).join(', '),
      account: account.summary(),
    };
  });
  return {};
}
