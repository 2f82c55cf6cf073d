import { InputError } from '../../../common/errors.js';
import type { Format, Input } from '../../format.js';
import { headOf, noProgress } from '../../sources/source.js';
import { MATRIX_MARKET, MATRIX_SIZES } from '../../tables/sniff/comments.js';
import { MOST_RECORD_BYTES } from '../../text/parser.js';
import { decodeText } from '../../text/read-text.js';
import { excerpt } from '../../text/slice.js';
import { type NumberedGraph, readNumberedGraphs } from './numbered-edges.js';

const BANNER =
  /^%+\s*MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|double|integer|unsigned-integer|pattern|complex)\s+(general|symmetric|skew-symmetric|hermitian)\b/i;
const AS_TABLE = 'read its entries without their values, with --edge 1:node,2:node';

const isContent = (line: string): boolean => /^\s*[^%\s]/.test(line);

/** The lines up to that of the sizes, at least. The comments may be longer than the sample. */
async function firstLines({ source, sample }: Input): Promise<string[]> {
  const lines = sample.split(/\r\n?|\n/);
  if (source.head.isWhole || lines.some(isContent)) return lines;
  const { bytes } = await headOf(source.chunks(noProgress), MOST_RECORD_BYTES);
  return decodeText(source.name, bytes, { fallback: 'windows-1252', onInvalid: () => {} }).split(/\r\n?|\n/);
}

async function describe(input: Input): Promise<NumberedGraph> {
  const lines = await firstLines(input);
  const refuse = (at: number, message: string): never => {
    throw new InputError(`${input.source.name}, line ${at + 1}: ${message}`);
  };
  const bannerAt = Math.max(
    0,
    lines.findIndex((line) => line.trim() !== ''),
  );
  const banner = lines[bannerAt].trim();
  const [, storage, field, symmetry] =
    BANNER.exec(banner.toLowerCase()) ??
    refuse(
      bannerAt,
      `${excerpt(banner)} is no banner of Matrix Market. Write one such as "%%MatrixMarket matrix coordinate real general".`,
    );
  if (storage === 'array')
    refuse(
      bannerAt,
      'this is a dense array, which lists no edges. Save it as a sparse matrix, in the coordinate form.',
    );
  if (field === 'complex' || symmetry === 'skew-symmetric')
    refuse(
      bannerAt,
      `the values of a ${field === 'complex' ? field : symmetry} matrix cannot be weights. You can ${AS_TABLE}.`,
    );
  const at = lines.findIndex(isContent);
  if (at < 0) refuse(lines.length - 1, 'the file is cut short before the line of its sizes. Download it again.');
  const [rows, columns, entries] = (
    MATRIX_SIZES.exec(lines[at]) ??
    refuse(
      at,
      `expected the numbers of rows, columns and entries, but found ${excerpt(lines[at])}. Add that line, or ${AS_TABLE}.`,
    )
  )
    .slice(1)
    .map(Number);
  const isSymmetric = symmetry !== 'general';
  if (isSymmetric && rows !== columns)
    refuse(
      at,
      `a symmetric matrix cannot have ${rows} rows and ${columns} columns. Correct the sizes, or call it general.`,
    );
  return {
    kind: `Matrix Market, ${rows} by ${columns}, ${symmetry}`,
    separator: ' ',
    columns: field === 'pattern' ? ['row', 'column'] : ['row', 'column', 'value'],
    firstLine: at + 2,
    hasComments: true,
    isTwoTyped: rows !== columns,
    isSymmetric,
    sizes: [rows, columns],
    entries,
    values: field === 'pattern' ? undefined : 'weights',
  };
}

/** A sparse matrix: a graph of `node` if it is square, and else one between `row` and `column`. */
export const matrixMarket: Format = {
  recognize: (inputs) => inputs.filter(({ sample }) => MATRIX_MARKET.test(sample)),
  read: (inputs, reading) => readNumberedGraphs(inputs, describe, reading),
};
