import type { Refuse } from '../../common/errors.js';
import { unknownChoice } from '../../common/near-matches.js';
import { ownerOf } from '../../graph/network/attribute-values.js';
import { type Attribute, type Schema, vertexType } from '../../graph/network/network.js';
import { quoteWord } from '../syntax/quote.js';

const BUILT_IN: readonly Attribute[] = [
  { name: 'name', kind: 'text' },
  { name: 'key', kind: 'text' },
];

export const EDGE_ATTRIBUTES: readonly Attribute[] = [
  { name: 'weight', kind: 'number' },
  { name: 'time', kind: 'date' },
  { name: 'label', kind: 'text' },
];

export function attributesOf(schema: Schema, type: string): Attribute[] {
  return [...BUILT_IN, ...(ownerOf(type) ? [] : vertexType(schema, type).attributes)];
}

export function findAttribute(
  owner: string,
  attributes: readonly Attribute[],
  written: string,
  refuse: Refuse,
): Attribute {
  const names = attributes.map(({ name }) => quoteWord(name));
  return (
    attributes.find(({ name }) => name === written) ??
    attributes.find(({ name }) => name.toLowerCase() === written.toLowerCase()) ??
    refuse(unknownChoice(`${owner} attribute`, written, names))
  );
}

export function vertexAttribute(schema: Schema, type: string, written: string, refuse: Refuse): Attribute {
  const isOfEdges = EDGE_ATTRIBUTES.some(({ name }) => name === written.toLowerCase());
  const hint = isOfEdges
    ? ` An edge's ${written} is tested between two types, as in [relation WHERE ${written} ...].`
    : '';
  return findAttribute(type, attributesOf(schema, type), written, (message) => refuse(message + hint));
}
