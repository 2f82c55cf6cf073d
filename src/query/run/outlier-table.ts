import { joined } from '../../common/collections/number-list.js';
import type { Reporter } from '../../common/reporter.js';
import type { Table } from '../../common/table.js';
import { counted } from '../../common/units.js';
import { encodedColumn } from '../../graph/network/encoded-column.js';
import type { Network } from '../../graph/network/network.js';
import { gatherText, type TextColumn } from '../../graph/network/text-column.js';
import type { Plan } from '../plan/plan.js';
import type { Answers } from './chunk-task.js';

export interface Answered {
  readonly plans: readonly Plan[];
  /** Each plan's place among the statements of its text, from 1. */
  readonly numbers: readonly number[];
  readonly answers: readonly Answers[];
}

function ofAllChunks(
  answers: readonly Answers[],
  of: 'rowCounts' | 'candidateCounts' | 'referenceCounts' | 'vertices',
): Uint32Array {
  return joined(
    Uint32Array,
    answers.map((chunk) => chunk[of]),
  );
}

/** For each row, the position of its plan, that plan's number, and its rank. */
function placesOf(rowCounts: Uint32Array, numbers: readonly number[], rows: number): Int32Array[] {
  const [positions, queries, ranks] = [0, 1, 2].map(() => new Int32Array(rows));
  for (let position = 0, row = 0; position < rowCounts.length; position++) {
    for (let rank = 1; rank <= rowCounts[position]; rank++, row++) {
      positions[row] = position;
      queries[row] = numbers[position];
      ranks[row] = rank;
    }
  }
  return [positions, queries, ranks];
}

export function resultTable(
  network: Network,
  { plans, numbers, answers }: Answered,
  findReasons?: (plan: Plan, outliers: Uint32Array) => string[],
): Table {
  const [rowCounts, vertices] = [ofAllChunks(answers, 'rowCounts'), ofAllChunks(answers, 'vertices')];
  const scores = joined(
    Float64Array,
    answers.map((chunk) => chunk.scores),
  );
  const [positions, queries, ranks] = placesOf(rowCounts, numbers, vertices.length);
  const tables = plans.map(({ type }) => network.vertices(type));
  const gather = (side: 'names' | 'keys'): TextColumn => gatherText(vertices, (row) => tables[positions[row]][side]);
  const name = gather('names');
  const key = tables.every(({ keys, names }) => keys === names) ? name : gather('keys');
  const columns = Object.entries({ query: queries, rank: ranks, name, key, score: scores }).map(([title, encoded]) =>
    encodedColumn(title, encoded),
  );
  if (!findReasons) return { columns };
  let end = 0;
  const reasons = plans.flatMap((plan, position) => {
    end += rowCounts[position];
    return findReasons(plan, vertices.subarray(end - rowCounts[position], end));
  });
  return { columns: [...columns, { name: 'reason', type: 'text', values: reasons }] };
}

export function warnOfEmptySets({ numbers, answers }: Answered, reporter: Reporter): void {
  const candidates = ofAllChunks(answers, 'candidateCounts');
  const reference = ofAllChunks(answers, 'referenceCounts');
  const warn = (isEmpty: (position: number) => boolean, consequence: string): void => {
    const empty = numbers.filter((_, position) => isEmpty(position));
    const others =
      empty.length > 1 ? ` So it is with ${counted(empty.length - 1, 'other query', 'other queries')}.` : '';
    if (empty.length > 0) reporter.warn(`Query ${empty[0]} has ${consequence}.${others}`);
  };
  warn((position) => candidates[position] === 0, 'no candidates, and so no rows');
  warn(
    (position) => candidates[position] > 0 && reference[position] === 0,
    'an empty reference set, so its scores are 0',
  );
}
