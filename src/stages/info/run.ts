import { z } from 'zod';
import { type Table, tableOf } from '../../common/table.js';
import { formatCount } from '../../common/units.js';
import type { Schema } from '../../graph/network/network.js';
import { network, rowOutput } from '../../stage/options/kinds.js';
import { rowWriter } from '../../stage/row-writer.js';
import { defineStage } from '../../stage/stage.js';
import { readArtifact } from '../../store/artifacts/artifact.js';

export function describeSchema({ types, relations }: Schema): string {
  const list = (parts: Schema['types' | 'relations']): string =>
    parts.map(({ name, count }) => `${formatCount(count)} ${name}`).join(', ');
  return `Vertices: ${list(types)}.\nEdges: ${list(relations)}.`;
}

export function schemaTable({ types, relations }: Schema): Table {
  return tableOf({ kind: 'text', name: 'text', count: 'integer', detail: 'text' }, [
    ...types.map(({ name, count, attributes }) => ({
      kind: 'vertex',
      name,
      count,
      detail: attributes.map((attribute) => attribute.name).join(', '),
    })),
    ...relations.map(({ name, count, source, target, directed }) => ({
      kind: 'edge',
      name,
      count,
      detail: directed ? `from ${source} to ${target}` : '',
    })),
  ]);
}

export const infoStage = defineStage({
  name: 'info',
  summary: 'Check a network, and count its vertices and edges',
  examples: ['info net'],
  version: 1,
  output: { kind: 'rows', fileName: 'result.parquet' },
  options: z.object({ network, ...rowOutput }),
  async run(options, context) {
    const write = rowWriter('info', options, context);
    const { contents, fingerprint } = readArtifact(options.network, 'network', (artifact) => {
      artifact.verify();
      return artifact.manifest;
    });
    const table = schemaTable(contents as Schema);
    await write(table, { sources: { network: fingerprint } });
    return { table };
  },
});
