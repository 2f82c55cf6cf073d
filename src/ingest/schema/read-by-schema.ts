import { InputError } from '../../common/errors.js';
import type { SourceText } from '../../common/source-text.js';
import type { Input } from '../format.js';
import type { Dangling } from '../network/drop-dangling.js';
import type { Reading } from '../reading.js';
import { readSourceText } from '../text/read-text.js';
import { inferSchema } from './infer/infer-schema.js';
import { loadSchema } from './load-schema.js';
import { parseSchema } from './parse-schema.js';
import type { TableFiles } from './table-files.js';
import { groupTables } from './table-files.js';

export async function tablesAmong(inputs: readonly Input[], reading: Reading): Promise<TableFiles[]> {
  const groups = await groupTables(inputs, reading);
  const used = new Set(groups.flatMap((group) => group.inputs.map(({ source }) => source)));
  const others = inputs.filter((input) => !used.has(input.source)).map(({ source }) => source.fileName);
  const listed = `${others.slice(0, 6).join(', ')}${others.length > 6 ? `, and ${others.length - 6} more` : ''}`;
  if (groups.length === 0)
    throw new InputError(
      `There is no table among ${listed}. A schema is for CSV, JSON, Parquet, Arrow and Excel files.`,
    );
  if (others.length > 0) reading.reporter.note(`Not read: ${listed}.`);
  return groups;
}

async function inferredSource(groups: readonly TableFiles[], reading: Reading): Promise<SourceText> {
  const { text, summary } = await inferSchema(groups, reading);
  reading.reporter.note(
    [
      'Inferred this schema. `oddpath schema` prints it with the reasons, for you to edit.',
      ...summary.map((line) => `  ${line}`),
    ].join('\n'),
  );
  reading.account.schema = text;
  reading.account.schemaSummary = summary;
  return { name: 'the inferred schema', text };
}

/** Loads the tables among the inputs by a schema file, or for `auto` by an inferred one. */
export async function readBySchema(path: string, inputs: readonly Input[], reading: Reading): Promise<Dangling> {
  const { reporter } = reading;
  const given = path.toLowerCase() === 'auto' ? undefined : parseSchema(readSourceText(path, reporter));
  const groups = await tablesAmong(
    inputs.filter(({ source }) => source.path !== path),
    reading,
  );
  return loadSchema(given ?? parseSchema(await inferredSource(groups, reading)), groups, reading);
}
