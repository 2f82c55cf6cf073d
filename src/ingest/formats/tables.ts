// A folder of tables that are named for their types: author.txt (id, name) and paper_author.txt (id, id).

import { byFolder, type Format, type Input } from '../format.js';
import type { EdgeEnd } from '../network/load/edge-loader.js';
import { EdgeLoader } from '../network/load/edge-loader.js';
import { vertexLoader } from '../network/load/table-loader.js';
import { nameColumns, vertexLayout } from '../network/load/vertex-columns.js';
import type { Reading } from '../reading.js';
import { columnKey, findColumn } from '../tables/column-names.js';
import type { TableLoad } from '../tables/load-tables.js';
import { loadTable } from '../tables/load-tables.js';
import { openTable } from '../tables/open-table.js';
import { sniffDialect } from '../tables/sniff/dialect.js';
import { looksLikeHeader } from '../tables/sniff/header.js';
import type { SampleRow } from '../text/string-rows.js';
import { isMarked, sampleRows } from '../text/string-rows.js';
import { isStream } from './stream.js';

const TABLE_NAME = /^(\p{L}[\p{L}\p{N}_-]*)\.(?:txt|tsv|csv|tab|dat)$/iu;

interface RelationFile {
  readonly input: Input;
  readonly types: readonly [string, string];
}

function stemOf({ source }: Input): string | undefined {
  return TABLE_NAME.exec(source.fileName)?.[1].toLowerCase().replaceAll('-', '_');
}

/** The two types in a file's name. With several underscores, the cut is where the most sides have a file of their own. */
function typesOf(stem: string, stems: ReadonlySet<string | undefined>): [string, string] | undefined {
  const cuts = [...stem.matchAll(/_/g)].map(({ index }): [string, string] => [
    stem.slice(0, index),
    stem.slice(index + 1),
  ]);
  const known = (types: readonly string[]): number => types.filter((type) => stems.has(type)).length;
  return cuts
    .filter((types) => types.every((type) => type !== '') && (cuts.length === 1 || known(types) > 0))
    .sort((a, b) => known(b) - known(a))[0];
}

/** An empty file counts, and prose does not. */
function looksLikeTable({ sample }: Input): boolean {
  const dialect = sniffDialect(sample);
  const rows = sampleRows(sample, dialect);
  const narrow = rows.filter(({ cells }) => cells.length >= 2 && (dialect.separator !== ' ' || cells.length <= 3));
  return 2 * narrow.length >= rows.length;
}

function headsKeys(cells: readonly string[], [a, b]: readonly string[]): boolean {
  return isKeyHeading(cells[0], a) && isKeyHeading(cells[1], b);
}

function isRelationHeader(cells: readonly string[], types: readonly string[]): boolean {
  return headsKeys(cells, types) || headsKeys(cells, types.toReversed());
}

function plainRows({ sample }: Input): SampleRow[] {
  return sampleRows(sample, sniffDialect(sample)).filter((row) => !isMarked(row));
}

/** An export such as orders_january.csv has a header, but not one of the two words in its name. */
function isExport({ input, types }: RelationFile, others: readonly RelationFile[]): boolean {
  const rows = plainRows(input);
  if (types.some((type) => /^\d+$/.test(type))) return true;
  if (rows.length === 0 || rows.slice(0, 30).some(({ cells }) => isRelationHeader(cells, types))) return false;
  const [first, ...below] = rows;
  const isShared =
    !/\d/.test(first.text) &&
    others.some((other) => other.input !== input && other.input.sample.startsWith(first.text));
  return isShared || looksLikeHeader(first.cells, below, [0, 1]);
}

function classify(inputs: readonly Input[]): { vertexFiles: Map<string, Input>; relationFiles: RelationFile[] } {
  const stems = new Set(inputs.map(stemOf));
  const pairs = inputs.flatMap((input): RelationFile[] => {
    const types = typesOf(stemOf(input) ?? '', stems);
    return types && looksLikeTable(input) ? [{ input, types }] : [];
  });
  const types = new Set<string | undefined>(pairs.flatMap((pair) => pair.types));
  const relationFiles = pairs.filter(({ input }) => !types.has(stemOf(input)));
  const vertexFiles = new Map(
    inputs.filter((input) => types.has(stemOf(input))).map((input) => [stemOf(input) as string, input]),
  );
  return { vertexFiles, relationFiles };
}

/** Whether a cell is a heading for keys of the type: `id`, `author`, `author_id`, `source` and the like. */
function isKeyHeading(cell: string | undefined, type: string): boolean {
  const heading = columnKey(cell ?? '');
  return (
    /^(id|key|source|target|from|to|src|dst)$/.test(heading) ||
    heading.replace(/(id|key)?[12]?$/, '') === columnKey(type) ||
    heading === columnKey(type)
  );
}

async function openVertexFile(input: Input, type: string, reading: Reading): Promise<TableLoad> {
  const isHeader = (cells: readonly string[]): boolean =>
    isKeyHeading(cells[0], type) && Boolean(cells[1]) && cells[0] !== cells[1];
  const table = await openTable(input, { isHeader, everyColumn: true }, reading);
  const names = nameColumns(table.columns, 0);
  const layout = await vertexLayout(table, 0, names.length > 0 ? names : [1], reading.reporter);
  return { table, loader: vertexLoader(table, reading.builder.vertices(type), layout, reading) };
}

async function openRelationFile(
  { input, types }: RelationFile,
  vertexFiles: ReadonlyMap<string, Input>,
  reading: Reading,
): Promise<TableLoad> {
  const table = await openTable(input, { isHeader: (cells) => isRelationHeader(cells, types) }, reading);
  const { columns, hasHeader } = table;
  const ordered = hasHeader && !headsKeys(columns, types) ? types.toReversed() : types;
  const [from, to] = ordered.map(
    (type, column): EdgeEnd => ({
      column,
      table: reading.builder.vertices(type),
      listedIn: vertexFiles.get(type)?.source.name,
    }),
  );
  const [weight, time, labels] = ['weight', 'time', 'labels'].map((name) => findColumn(columns, name));
  const layout = { ends: [from, to] as const, weight: !hasHeader && columns.length > 2 ? 2 : weight, time, labels };
  const unread = columns.filter((_, column) => column > 1 && ![layout.weight, time, labels].includes(column));
  if (unread.length > 0)
    reading.reporter.warn(
      `${table.file}: passed over the columns ${unread.join(', ')}. Those read are called weight, time and labels.`,
    );
  return { table, loader: new EdgeLoader(table, layout, reading) };
}

export const tables: Format = {
  recognize(inputs) {
    const { vertexFiles, relationFiles } = classify(inputs);
    if (relationFiles.some((file) => isExport(file, relationFiles))) return [];
    // A lone my_orders.csv is more likely an edge list that needs --edge than a relation of "my" and "orders".
    const isSet = vertexFiles.size > 0 || relationFiles.every(({ input }) => !input.source.named && !isStream(input));
    return isSet ? [...vertexFiles.values(), ...relationFiles.map(({ input }) => input)] : [];
  },
  async read(inputs, reading) {
    for (const { vertexFiles, relationFiles } of byFolder(inputs).map(classify)) {
      for (const [type, input] of vertexFiles) await loadTable(await openVertexFile(input, type, reading), reading);
      for (const relation of relationFiles)
        await loadTable(await openRelationFile(relation, vertexFiles, reading), reading);
    }
  },
};
