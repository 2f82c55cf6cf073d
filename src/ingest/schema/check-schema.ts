import { errorMessage } from '../../common/errors.js';
import { memo } from '../../common/memo.js';
import { unknownChoice } from '../../common/near-matches.js';
import { counted } from '../../common/units.js';
import { plainRelationName } from '../../graph/network/network.js';
import { identifier } from '../network/network-builder.js';
import type { EndSchema, Name, NetworkSchema } from './schema.js';
import { faultAt } from './schema.js';

function wordOf(schema: NetworkSchema, name: Name): string {
  try {
    return identifier(name.text);
  } catch (error) {
    throw faultAt(schema, name, errorMessage(error));
  }
}

function checkEnd(
  schema: NetworkSchema,
  { columns, type, isReference }: EndSchema,
  keyWidths: ReadonlyMap<string, number>,
): void {
  const width = keyWidths.get(wordOf(schema, type));
  const refuse = (message: string): never => {
    throw faultAt(schema, type, message);
  };
  if (isReference && width === undefined)
    refuse(
      `${unknownChoice('type', type.text, [...keyWidths.keys()])} For a column whose values are vertices, write "as" in place of "to".`,
    );
  if (!isReference && width !== undefined)
    refuse(`A table lists the vertices of ${type.text}. Write "to" in place of "as".`);
  if (width === 0) refuse(`The table of ${type.text} has no key to point to. Give it one.`);
  if (width !== undefined && width !== columns.length)
    refuse(`The key of ${type.text} has ${counted(width, 'column')}, and this link has ${columns.length}.`);
}

/** Stops at what is wrong with a schema whatever the data: unknown types, keys that do not fit, relations that clash. */
export function checkSchema(schema: NetworkSchema): void {
  const keyWidths = new Map<string, number>();
  for (const { type, key } of schema.tables.flatMap(({ vertex }) => vertex ?? [])) {
    const known = keyWidths.get(wordOf(schema, type));
    if (known !== undefined && (known !== key.length || known === 0))
      throw faultAt(
        schema,
        type,
        `Another table has the type ${type.text}. Give both a key of as many columns, or rename one.`,
      );
    keyWidths.set(wordOf(schema, type), key.length);
  }
  const typesOfRelations = new Map<string, string>();
  for (const { edges } of schema.tables) {
    const plain = new Set<string>();
    for (const { ends, relation } of edges) {
      for (const end of ends) if (end.columns.length > 0) checkEnd(schema, end, keyWidths);
      const types = ends.map(({ type }) => wordOf(schema, type));
      const name = relation ? wordOf(schema, relation) : plainRelationName(types[0], types[1]);
      if (relation && memo(typesOfRelations, name, () => types.join(' to ')) !== types.join(' to '))
        throw faultAt(
          schema,
          relation,
          `The relation ${name} links ${typesOfRelations.get(name)} already. Choose another name.`,
        );
      if (!relation && plain.has(name))
        throw faultAt(
          schema,
          ends[1].type,
          `This table links ${types.join(' and ')} twice. Give each a "relation": the same name, if they are to be one.`,
        );
      plain.add(name);
    }
  }
}
