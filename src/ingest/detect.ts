import type { Reporter } from '../common/reporter.js';
import { byFolder, type Format, type Input } from './format.js';
import { FORMAT_NAMES, type FormatName } from './format-names.js';
import { aminerJson } from './formats/bibliographies/aminer-json.js';
import { arnetminer } from './formats/bibliographies/arnetminer.js';
import { bibtex } from './formats/bibliographies/bibtex/bibtex.js';
import { dblp } from './formats/bibliographies/dblp.js';
import { dblpJson, openAlex } from './formats/bibliographies/json/json-formats.js';
import { adjacency } from './formats/graphs/adjacency.js';
import { edgeList } from './formats/graphs/edge-list.js';
import { gexf } from './formats/graphs/gexf.js';
import { gml } from './formats/graphs/gml.js';
import { graphml } from './formats/graphs/graphml.js';
import { konect } from './formats/graphs/konect.js';
import { matrixMarket } from './formats/graphs/matrix-market.js';
import { movielens } from './formats/movielens/movielens.js';
import { stackExchange } from './formats/stackexchange/stackexchange.js';
import { stream } from './formats/stream.js';
import { tables } from './formats/tables.js';
import { possibleReadings, unknownFormat } from './possible-readings.js';
import type { ReadOptions } from './read-options.js';
import { mayBeTable } from './schema/table-files.js';
import type { Source } from './sources/source.js';
import { binaryFormatOf } from './tables/binary-format.js';
import { decodeText } from './text/read-text.js';

export const FORMATS: Record<FormatName, Format> = {
  adjacency,
  edges: edgeList,
  dblp,
  'dblp-json': dblpJson,
  openalex: openAlex,
  bibtex,
  stackexchange: stackExchange,
  graphml,
  'aminer-json': aminerJson,
  arnetminer,
  gml,
  gexf,
  mtx: matrixMarket,
  konect,
  movielens,
  tables,
  stream,
};

const MOST_LISTED = 6;

export function inputOf(source: Source, encoding: string | undefined): Input {
  // Guessing an encoding for such bytes is slow, and what they hold could pass for another format.
  if (source.office || binaryFormatOf(source)) return { source, sample: '\0' };
  const { bytes, isWhole } = source.head;
  let text: string;
  try {
    text = decodeText(source.name, bytes, { encoding, onInvalid: () => {} });
  } catch {
    // An unclear encoding is reported if the file is read. To tell the format, ASCII is enough.
    text = bytes.toString('latin1');
  }
  const lastBreak = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
  return { source, sample: !isWhole && lastBreak > text.length / 2 ? text.slice(0, lastBreak + 1) : text };
}

/** The file that the user most likely wants read: a table before a README. */
function likeliest(inputs: readonly Input[]): Input | undefined {
  const data = inputs.filter(({ source }) => !/^(readme|licen[cs]e)/i.test(source.fileName));
  return data.slice(0, MOST_LISTED).find((input) => possibleReadings(input).length > 0) ?? data[0] ?? inputs[0];
}

function detectInFolder(inputs: readonly Input[], options: ReadOptions, formats: Map<Input, FormatName>): void {
  const forced = options.as;
  for (const format of forced ? [forced] : FORMAT_NAMES) {
    const rest = inputs.filter((input) => !formats.has(input));
    const recognized = FORMATS[format].recognize(rest, options);
    const insisted = forced ? rest.filter(({ source }) => source.named || recognized.length === 0) : [];
    for (const input of [...recognized, ...insisted]) formats.set(input, format);
  }
}

function formatsOf(inputs: readonly Input[], options: ReadOptions): Map<Input, FormatName> {
  const formats = new Map<Input, FormatName>();
  for (const folder of byFolder(inputs)) detectInFolder(folder, options, formats);
  return formats;
}

/** Whether the files are tables that only a schema can read. One of an export's tables may look like a stream. */
export function needsSchema(inputs: readonly Input[], options: ReadOptions): boolean {
  const formats = formatsOf(inputs, options);
  const unknown = inputs.filter((input) => !formats.has(input));
  const isTable = (input: Input): boolean => mayBeTable(input) && possibleReadings(input).length > 0;
  return (
    [...formats.values()].every((format) => format === 'stream') &&
    unknown.some(isTable) &&
    unknown.every((input) => !input.source.named || isTable(input))
  );
}

/** Sorts the files by format, from their content. Files of no known format are passed over, unless the user named them. */
export function detect(inputs: readonly Input[], options: ReadOptions, reporter: Reporter): Map<FormatName, Input[]> {
  const formats = formatsOf(inputs, options);
  const unknown = inputs.filter((input) => !formats.has(input));
  const culprit = unknown.find(({ source }) => source.named) ?? (formats.size === 0 ? likeliest(unknown) : undefined);
  if (culprit) throw unknownFormat(culprit);
  if (unknown.length > 0) {
    const names = unknown.slice(0, MOST_LISTED).map(({ source }) => source.fileName);
    reporter.note(
      `Not read: ${names.join(', ')}${unknown.length > MOST_LISTED ? `, and ${unknown.length - MOST_LISTED} more` : ''}.`,
    );
  }
  const used = FORMAT_NAMES.filter((format) => [...formats.values()].includes(format));
  return new Map(used.map((format) => [format, inputs.filter((input) => formats.get(input) === format)]));
}
