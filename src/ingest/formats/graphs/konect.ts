import { InputError } from '../../../common/errors.js';
import type { Format, Input } from '../../format.js';
import { type NumberedGraph, readNumberedGraphs } from './numbered-edges.js';

const FIRST_LINE =
  /^\s*%[ \t]*(sym|asym|bip)[ \t]+(unweighted|positive|dynamic|(?:multi)?(?:posweighted|weighted|signed))[ \t]*$/m;
/** The numbers of edges and of vertices, which not every file has. */
const COUNTS = /^%\s*(\d+)\s+\d+(\s+\d+)?\s*$/;
const COLUMNS = ['from', 'to', 'weight', 'time'];

function kindOf({ sample }: Input): RegExpExecArray | undefined {
  const match = FIRST_LINE.exec(sample.slice(0, 200));
  return match?.index === 0 ? match : undefined;
}

function describe(input: Input): NumberedGraph {
  const { source, sample } = input;
  const [, structure, weights] = kindOf(input) ?? [];
  if (!structure)
    throw new InputError(
      `${source.name}, line 1: a KONECT file starts with a line such as "% sym unweighted". Add it, or give the columns with --edge 1:node,2:node.`,
    );
  const lines = sample.split(/\r\n?|\n/);
  const filled = lines.filter((line) => line.trim() !== '');
  const rows = filled.filter((line) => !line.startsWith('%')).map((line) => line.trim().split(/[\s,]+/));
  const width = Math.min(COLUMNS.length, Math.max(2, ...rows.map(({ length }) => length)));
  const entries = COUNTS.exec(filled[1] ?? '')?.[1];
  const firstRow = lines.findIndex((line) => /^\s*[^%\s]/.test(line));
  return {
    kind: `KONECT, ${structure} ${weights}`,
    separator: /^\d+,/.test(lines[firstRow] ?? '') ? ',' : ' ',
    columns: COLUMNS.slice(0, width),
    firstLine: Math.max(0, firstRow) + 1,
    hasComments: true,
    isTwoTyped: structure === 'bip',
    isSymmetric: structure === 'sym',
    entries: entries === undefined ? undefined : Number(entries),
    values: width < 3 ? undefined : weights === 'dynamic' ? 'changes' : 'counts',
  };
}

/** The `out.*` files of the KONECT collection. */
export const konect: Format = {
  recognize: (inputs) => inputs.filter(kindOf),
  read: (inputs, reading) => readNumberedGraphs(inputs, describe, reading),
};
