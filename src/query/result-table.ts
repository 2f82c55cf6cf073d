import { memo } from '../common/memo.js';
import type { Reporter } from '../common/reporter.js';
import type { Column, Table } from '../common/table.js';
import { counted } from '../common/units.js';
import type { Network } from '../graph/network.js';
import { textReader } from '../graph/text-column.js';
import type { Answers } from './execute.js';
import type { Plan } from './plan.js';

export interface Answered {
  readonly plans: readonly Plan[];
  /** Each plan's place among the statements of its text, from 1. */
  readonly numbers: readonly number[];
  readonly answers: readonly Answers[];
}

export function resultTable(
  network: Network,
  { plans, numbers, answers }: Answered,
  findReasons?: (plan: Plan, outliers: Uint32Array) => string[],
): Table {
  const query: number[] = [];
  const rank: number[] = [];
  const name: string[] = [];
  const key: string[] = [];
  const score: (number | null)[] = [];
  const reason: string[] = [];
  const readers = new Map<string, ((row: number) => string)[]>();
  let position = 0;
  for (const { rowCounts, vertices, scores } of answers) {
    let row = 0;
    for (const count of rowCounts) {
      const plan = plans[position];
      const [readName, readKey] = memo(readers, plan.type, () => {
        const { names, keys } = network.vertices(plan.type);
        return [textReader(names), textReader(keys)];
      });
      for (const text of findReasons?.(plan, vertices.subarray(row, row + count)) ?? []) reason.push(text);
      for (let place = 1; place <= count; place++, row++) {
        query.push(numbers[position]);
        rank.push(place);
        name.push(readName(vertices[row]));
        key.push(readKey(vertices[row]));
        score.push(Number.isNaN(scores[row]) ? null : scores[row]);
      }
      position++;
    }
  }
  const columns: Column[] = [
    { name: 'query', type: 'integer', values: query },
    { name: 'rank', type: 'integer', values: rank },
    { name: 'name', type: 'text', values: name },
    { name: 'key', type: 'text', values: key },
    { name: 'score', type: 'number', values: score },
  ];
  return { columns: findReasons ? [...columns, { name: 'reason', type: 'text', values: reason }] : columns };
}

export function warnOfEmptySets({ numbers, answers }: Answered, reporter: Reporter): void {
  const candidates = answers.flatMap(({ candidateCounts }) => [...candidateCounts]);
  const reference = answers.flatMap(({ referenceCounts }) => [...referenceCounts]);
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
