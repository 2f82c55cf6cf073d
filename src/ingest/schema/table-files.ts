import { resolve } from 'node:path';
import { memo } from '../../common/memo.js';
import { unknownChoice } from '../../common/near-matches.js';
import type { Input } from '../format.js';
import type { Reading } from '../reading.js';
import { columnsOf } from '../tables/open-table.js';
import type { NetworkSchema, TableSchema } from './schema.js';
import { faultAt } from './schema.js';

const ENDINGS =
  /(\.(csv|tsv|tab|txt|dat|psv|json|jsonl|ndjson|parquet|parq|pq|snappy|zstd|gz|arrows?|feather|ipc|xls[xm]))+$/i;
/** As Spark, Hive, DuckDB and Arrow call the files of one table. */
const PART = /^(?:(?:part|data|chunk)[-_.]?)?\d+(?:[-_.].*)?$|^[\da-f-]{32,}/i;
const MONTH =
  'jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?';
const PERIOD = new RegExp(`(?:[-_. ]+(?:\\d{4}[\\d_.T-]*|q[1-4]|part_?\\d+|${MONTH}))+$`, 'i');
/** Also the tables that say which vertices are outliers, which are for `evaluate`. */
const NO_TABLE =
  /^(readme|licen[sc]e|notice|changelog|truth)\b|\.outliers\.csv$|\.(md|ya?ml|sql|html?|log|py|r|sh|pdf|dtd)$/i;

/** The files that hold one table. */
export interface TableFiles {
  readonly name: string;
  readonly inputs: readonly Input[];
}

function stemOf({ source }: Input): string {
  return source.fileName.replace(ENDINGS, '');
}

/** A file's name without its ending or period, so that orders_2024-05.csv holds orders. A part has its folder's name. */
function tableNameOf(input: Input): string {
  const { folder, partition, named } = input.source;
  const stem = stemOf(input);
  const owner =
    resolve(folder)
      .split(/[/\\]/)
      .findLast((part) => !part.includes('=')) ?? stem;
  const name =
    partition || (!named && PART.test(stem))
      ? owner.replace(/\.(zip|7z|tar|tgz)\b.*$/i, '').replace(ENDINGS, '')
      : stem;
  return name.replace(PERIOD, '') || name;
}

export function mayBeTable(input: Input): boolean {
  const { source, sample } = input;
  if (source.named) return true;
  return (
    source.head.bytes.length > 0 &&
    !NO_TABLE.test(source.fileName) &&
    (columnsOf(input) !== undefined || (/\.[ct]sv$/i.test(source.fileName) && !sample.includes('\0')))
  );
}

/** A workbook with several sheets holds a table on each, unless they are periods of one. */
async function tablesIn(input: Input, reading: Reading): Promise<[name: string, input: Input][]> {
  const { source } = input;
  if (source.office !== 'workbook' || input.sheet !== undefined) return [[tableNameOf(input), input]];
  const { filledSheets } = await import('../tables/readers/excel/choose-sheet.js');
  const names = (await filledSheets(source, { isHeader: () => false }, reading.aside())).map(({ sheet }) => sheet.name);
  const isOne = (name: string): boolean => names.length === 1 || ` ${name}`.replace(PERIOD, '') === '';
  return names.map((sheet) => [isOne(sheet) ? tableNameOf(input) : sheet, { ...input, sheet }]);
}

/** Sorts the files that may be tables by the table that they hold. */
export async function groupTables(inputs: readonly Input[], reading: Reading): Promise<TableFiles[]> {
  const groups = new Map<string, Input[]>();
  for (const input of inputs.filter(mayBeTable))
    for (const [name, table] of await tablesIn(input, reading)) memo(groups, name, () => []).push(table);
  return [...groups].map(([name, files]) => ({ name, inputs: files }));
}

/** The files of a schema's table, which is called like one of them or like all. One table takes the only one there is. */
export function filesOf(schema: NetworkSchema, { name }: TableSchema, groups: readonly TableFiles[]): readonly Input[] {
  const isCalled = (text: string): boolean => text.toLowerCase() === name.text.toLowerCase();
  const group = groups.find((one) => one.name === name.text) ?? groups.find((one) => isCalled(one.name));
  const files =
    group?.inputs ??
    groups.flatMap(({ inputs }) =>
      inputs.filter((input) => isCalled(input.source.fileName) || isCalled(stemOf(input))),
    );
  if (files.length > 0) return files;
  if (schema.tables.length === 1 && groups.length === 1) return groups[0].inputs;
  throw faultAt(
    schema,
    name,
    unknownChoice(
      'table',
      name.text,
      groups.map((one) => one.name),
    ),
  );
}
