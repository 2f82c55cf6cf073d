import { InputError } from '../common/errors.js';
import { memo } from '../common/memo.js';
import type { Reporter } from '../common/reporter.js';
import type { Format, Input } from './format.js';
import { FORMAT_NAMES, type FormatName } from './format-names.js';
import { arnetminer } from './formats/arnetminer.js';
import { tables } from './formats/tables.js';
import type { ReadOptions } from './reading.js';
import { HEAD_BYTES, type Source } from './sources/source.js';
import { decodeText } from './text/read-text.js';
import { excerpt } from './text/slice.js';

export const FORMATS: Record<FormatName, Format> = { arnetminer, tables };

const MOST_LISTED = 6;

/** The files of one format in one folder. */
export interface DataSet {
  readonly format: FormatName;
  readonly inputs: readonly Input[];
}

async function sampleOf(source: Source, encoding: string | undefined): Promise<string> {
  const head = await source.head();
  let text: string;
  try {
    text = decodeText(source.name, head, { encoding, onInvalid: () => {} });
  } catch {
    // An unclear encoding is reported if the file is read. To tell the format, ASCII is enough.
    text = head.toString('latin1');
  }
  const lastBreak = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
  return head.length === HEAD_BYTES && lastBreak > text.length / 2 ? text.slice(0, lastBreak + 1) : text;
}

function unknownFormat({ source, sample }: Input): InputError {
  if (sample.trim() === '')
    return new InputError(`${source.name} is empty. Check that it was downloaded or saved whole.`);
  const start = sample.includes('\0')
    ? 'It is not text'
    : `Line 1 reads ${excerpt(sample.trimStart().split(/[\r\n]/)[0])}`;
  return new InputError(
    `Cannot tell the format of ${source.name}. ${start}. Name the format with --as: ${FORMAT_NAMES.join(', ')}.`,
  );
}

function detectInFolder(inputs: readonly Input[], forced: FormatName | undefined): DataSet[] {
  const sets: DataSet[] = [];
  let rest = inputs;
  for (const format of forced ? [forced] : FORMAT_NAMES) {
    const recognized = new Set(FORMATS[format].recognize(rest));
    const isTaken = (input: Input): boolean =>
      recognized.has(input) || (forced !== undefined && (input.source.named || recognized.size === 0));
    if (rest.some(isTaken)) sets.push({ format, inputs: rest.filter(isTaken) });
    rest = rest.filter((input) => !isTaken(input));
  }
  return sets;
}

/** Sorts the files into data sets by their content. Files of no known format are passed over, unless the user named them. */
export async function detect(sources: readonly Source[], options: ReadOptions, reporter: Reporter): Promise<DataSet[]> {
  const folders = new Map<string, Input[]>();
  for (const source of sources)
    memo(folders, source.folder, () => []).push({ source, sample: await sampleOf(source, options.encoding) });
  const sets = [...folders.values()].flatMap((inputs) => detectInFolder(inputs, options.format));
  const taken = new Set(sets.flatMap(({ inputs }) => inputs));
  const unknown = [...folders.values()].flat().filter((input) => !taken.has(input));
  const culprit = unknown.find(({ source }) => source.named) ?? (sets.length === 0 ? unknown[0] : undefined);
  if (culprit) throw unknownFormat(culprit);
  if (unknown.length > 0) {
    const names = unknown.slice(0, MOST_LISTED).map(({ source }) => source.name);
    reporter.note(
      `Not read: ${names.join(', ')}${unknown.length > MOST_LISTED ? `, and ${unknown.length - MOST_LISTED} more` : ''}.`,
    );
  }
  return sets;
}
