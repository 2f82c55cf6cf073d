import { joined } from '../../../../common/collections/number-list.js';
import type { TypedColumn } from '../../column.js';
import { NO_VALUE } from '../../column.js';
import { check, checkSize, Refusal } from '../columnar/faults.js';
import type { Read } from '../columnar/file-bytes.js';
import { coded } from '../columnar/rows-of.js';
import type { StoredValues } from '../columnar/stored-values.js';
import { countOf, joinedValues, typedColumn } from '../columnar/stored-values.js';
import { readRuns, readValues } from './encodings.js';
import type { Chunk, Page } from './pages.js';
import { pagesOf } from './pages.js';
import type { LeafField } from './schema.js';

/** A leaf's values, and where each stands in the lists and structs of its row. */
export interface LeafValues {
  readonly column: TypedColumn;
  /** Empty for a column that is not nested. */
  readonly definitions: Uint32Array;
  readonly repetitions: Uint32Array;
}

/** Some rows of a page: their codes, or else so many entries from `first` on. */
type Run = Uint32Array | { readonly first: number; readonly length: number };

function levelsOf(bytes: Uint8Array, highest: number, count: number): Uint32Array {
  const levels = new Uint32Array(count);
  return highest === 0 ? levels : readRuns(bytes, 32 - Math.clz32(highest), levels, highest + 1);
}

/** The definition levels, unless every row has a value. That is almost always so, and written as one run. */
function gapsOf({ definitions, count }: Page, highest: number): Uint32Array | undefined {
  if (highest === 0) return undefined;
  let [header, at] = [0, 0];
  do header += (definitions[at] & 127) * 128 ** at;
  while (definitions[at++] > 127 && at < 5);
  const isFull = header % 2 === 0 && header >= 2 * count && definitions[at] === highest;
  return isFull ? undefined : levelsOf(definitions, highest, count);
}

function countAt(levels: Uint32Array, level: number, end: number): number {
  let count = 0;
  for (let at = 0; at < end; at++) if (levels[at] === level) count++;
  return count;
}

function codesOf(run: Run): Uint32Array {
  if (run instanceof Uint32Array) return run;
  const codes = new Uint32Array(run.length);
  for (let row = 0; row < codes.length; row++) codes[row] = run.first + row;
  return codes;
}

function withGaps(present: Uint32Array, levels: Uint32Array, highest: number, count: number): Uint32Array {
  const codes = new Uint32Array(count);
  for (let row = 0, next = 0; row < count; row++) codes[row] = levels[row] === highest ? present[next++] : NO_VALUE;
  return codes;
}

/** How many of a page's values belong to the next `rows` rows, and to the end of the row before them. */
function valuesWithin(repetitions: Uint32Array, rows: number): number {
  let started = 0;
  const end = repetitions.findIndex((level) => level === 0 && ++started > rows);
  return end < 0 ? repetitions.length : end;
}

/** Reads a chunk as far as its first `rows` rows. The dictionary and the pages without one give the entries. */
export function readChunk(read: Read, chunk: Chunk, field: LeafField, rows: number, isNested: boolean): LeafValues {
  if (chunk.isEncrypted) throw new Refusal('it is encrypted. Save it without encryption.');
  checkSize(chunk.values, chunk.unpackedBytes);
  const { leaf, definition, repetition } = field;
  const pieces: StoredValues[] = [];
  const runs: Run[] = [];
  const [definitions, repetitions]: Uint32Array[][] = [[], []];
  let [entries, bytes, dictionarySize, rowsLeft] = [0, 0, 0, rows];
  const addEntries = ({ values }: Page, encoding: string, count: number, wanted: number): Run => {
    checkSize(count, bytes + count * leaf.width);
    const piece = readValues(values, encoding, count, wanted, leaf);
    pieces.push(piece);
    bytes += piece.bytes.length;
    entries += countOf(piece);
    return { first: entries - countOf(piece), length: wanted };
  };
  for (const page of pagesOf(read, chunk, field)) {
    if (page.isDictionary) {
      check(entries === 0, 'a dictionary is out of place');
      dictionarySize = addEntries(page, 'PLAIN', page.count, page.count).length;
      continue;
    }
    const repeats = isNested ? levelsOf(page.repetitions, repetition, page.count) : undefined;
    const count = repeats ? valuesWithin(repeats, rowsLeft) : Math.min(page.count, rowsLeft);
    const levels = gapsOf(page, definition);
    const [stored, wanted] = [page.count, count].map((end) => (levels ? countAt(levels, definition, end) : end));
    const run = page.encoding?.endsWith('DICTIONARY')
      ? readRuns(page.values.subarray(1), page.values[0] ?? 0, new Uint32Array(wanted), dictionarySize)
      : addEntries(page, page.encoding, stored, wanted);
    runs.push(levels && wanted < count ? withGaps(codesOf(run), levels, definition, count) : run);
    if (repeats) {
      repetitions.push(repeats.subarray(0, count));
      definitions.push(levels?.subarray(0, count) ?? new Uint32Array(count).fill(definition));
    }
    rowsLeft -= repeats ? countAt(repeats, 0, count) : count;
    if (count < page.count) break;
  }
  check(rowsLeft === 0, 'some rows are missing');
  const column = typedColumn(joinedValues(pieces, leaf.width), leaf.meaning);
  const isPlain =
    runs.every((run) => !(run instanceof Uint32Array)) && runs.reduce((sum, { length }) => sum + length, 0) === entries;
  return {
    column: isPlain
      ? column
      : coded(runs.length === 1 ? codesOf(runs[0]) : joined(Uint32Array, runs.map(codesOf)), column),
    definitions: joined(Uint32Array, definitions),
    repetitions: joined(Uint32Array, repetitions),
  };
}
