import type { Table } from '../../common/table.js';
import { tableOf } from '../../common/table.js';
import { formatCount } from '../../common/units.js';
import type { Schema } from './network.js';

export function describeSchema({ types, relations }: Schema): string {
  const list = (parts: Schema['types' | 'relations']): string =>
    parts.map(({ name, count }) => `${formatCount(count)} ${name}`).join(', ');
  return `Vertices: ${list(types)}.\nEdges: ${list(relations)}.`;
}

export function schemaTable({ types, relations }: Schema): Table {
  return tableOf({ kind: 'text', name: 'text', count: 'integer', detail: 'text', attribute_kinds: 'text' }, [
    ...types.map(({ name, count, attributes }) => ({
      kind: 'vertex',
      name,
      count,
      detail: attributes.map((attribute) => attribute.name).join(', '),
      attribute_kinds: attributes.map((attribute) => attribute.kind).join(', '),
    })),
    ...relations.map(({ name, count, source, target, directed }) => ({
      kind: 'edge',
      name,
      count,
      detail: directed ? `from ${source} to ${target}` : '',
      attribute_kinds: '',
    })),
  ]);
}
