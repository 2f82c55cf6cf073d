import { shellWord } from '../../common/shell-word.js';
import { schemaTable } from '../../graph/network/describe-schema.js';
import type { Schema } from '../../graph/network/network.js';
import { adviceOn } from '../../query/explain/advice.js';
import { rowWriter } from '../../stage/row-writer.js';
import type { StageContext, StageResult } from '../../stage/stage.js';
import { readArtifact } from '../../store/artifacts/artifact.js';
import type { InfoOptions } from './stage.js';

export async function run(options: InfoOptions, context: StageContext): Promise<StageResult> {
  const write = rowWriter('info', options, context);
  const { contents, fingerprint } = readArtifact(options.network, 'network', (artifact) => {
    artifact.verify();
    return artifact.manifest;
  });
  const table = schemaTable(contents as Schema);
  await write(table, { sources: { network: fingerprint } });
  const asCommand = (statement: string): string =>
    `oddpath query ${shellWord(options.network)} ${shellWord(statement)}`;
  return { table, advice: adviceOn(contents as Schema, asCommand) };
}
