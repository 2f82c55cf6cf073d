import type { Refuse } from '../../common/errors.js';
import { unknownChoice } from '../../common/near-matches.js';
import { ownerOf } from '../../graph/network/attribute-values.js';
import { type Attribute, type Schema, vertexType } from '../../graph/network/network.js';
import { quoteWord } from '../syntax/quote.js';

const BUILT_IN: readonly Attribute[] = [
  { name: 'name', kind: 'text' },
  { name: 'key', kind: 'text' },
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
  return findAttribute(type, attributesOf(schema, type), written, refuse);
}
