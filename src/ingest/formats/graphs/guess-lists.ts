import type { Input } from '../../format.js';
import type { ReadOptions } from '../../read-options.js';
import { sniffDialect } from '../../tables/sniff/dialect.js';
import { looksLikeJson } from '../../text/json-records.js';
import { isMarked, sampleRows } from '../../text/string-rows.js';

const FEWEST_LINES = 20;
/** The rarest within names first. A sign before a blank is a name's or a sentence's, and blanks separate only numbers. */
const SEPARATORS: readonly [string, RegExp][] = [
  ['\t', /\t/],
  ['|', /\|/],
  [';', /;\S/],
  ['/', /\/\S/],
  [',', /,\S/],
  [' ', /^\d+( \d+)+ ?$/],
];

export type ListOptions = Required<Pick<ReadOptions, 'types' | 'separator'>>;

/** A table has one width, or a header that is as wide as any row. */
function areRagged(widths: readonly number[]): boolean {
  const counts = new Map<number, number>();
  for (const width of widths) counts.set(width, (counts.get(width) ?? 0) + 1);
  return (
    widths.length >= FEWEST_LINES &&
    2 * Math.max(...counts.values()) < widths.length &&
    widths[0] < Math.max(...counts.keys())
  );
}

/** How to read a file as adjacency lists, if its lines have all sorts of lengths. */
export function guessLists({ sample, source }: Input, given: string | undefined): ListOptions | undefined {
  if (sample.includes('\0') || looksLikeJson(sample)) return undefined;
  const rows = sampleRows(sample, sniffDialect(sample, source)).filter((row) => !isMarked(row));
  if (!areRagged(rows.map(({ cells }) => cells.length))) return undefined;
  const separator =
    given ?? SEPARATORS.find(([, sign]) => rows.filter(({ text }) => sign.test(text)).length > 0.8 * rows.length)?.[0];
  if (separator === undefined) return undefined;
  const lines = rows.map(({ text }) => text.split(separator));
  if (!areRagged(lines.map(({ length }) => length))) return undefined;
  const listed = new Set(lines.flatMap((cells) => cells.slice(1)));
  const isOneType = 10 * lines.filter(([first]) => listed.has(first)).length > lines.length;
  return { types: isOneType ? ['node', 'node'] : ['list', 'item'], separator };
}
