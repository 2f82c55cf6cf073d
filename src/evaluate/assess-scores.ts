import { InputError } from '../common/errors.js';
import { memo } from '../common/memo.js';
import type { Reporter } from '../common/reporter.js';
import { findColumn, type Row, type Table, toRows } from '../common/table.js';
import { counted } from '../common/units.js';
import { groupBy, type Measurement, measureRanking, type Scored } from './assess.js';
import type { DegreesOf } from './degrees.js';
import { mean } from './metrics.js';
import type { Labels, Truth } from './truth.js';

export interface ScoreOptions {
  readonly k?: number;
  /** For a query's result, whose rows do not hold them. */
  readonly degreesOf?: DegreesOf;
  readonly reporter: Reporter;
}

const NO_OUTLIERS: Labels = { outliers: new Set() };

/** Scores compare only within one statement, and one of its groups. */
function listsOf(table: Table): Row[][] {
  const lists = new Map<string, Row[]>();
  for (const row of toRows(table)) memo(lists, `${row.query} ${row.group_key}`, () => []).push(row);
  return [...lists.values()];
}

/** The truth's groups go by a result's group key, or else its group's name; without groups, by the query's number. */
function labelsOfLists(lists: readonly Row[][], truth: Truth): Labels[] {
  const { groups } = truth;
  if (!groups) return lists.map(() => truth);
  const isGrouped = (row: Row): boolean => row.group_key !== undefined && row.group_key !== null;
  const firsts = lists.map(([row]) => row);
  const matches = (column: string): number => firsts.filter((row) => groups.has(String(row[column]))).length;
  const column = matches('group_key') >= matches('group') ? 'group_key' : 'group';
  if (firsts.some(isGrouped) && matches(column) === 0)
    throw new InputError(
      `No group of the result, such as "${firsts.find(isGrouped)?.group}", is in the truth's column group, which has "${[...groups.keys()][0]}". Write the groups' keys or names there.`,
    );
  const isByNumber = firsts.length > 1 && matches('query') === groups.size;
  const disputed = [...groups.values()].flatMap(({ outliers, labelled = [] }) =>
    [...labelled].filter((key) => truth.outliers.has(key) && !outliers.has(key)),
  );
  return firsts.map((row) => {
    if (isGrouped(row) || isByNumber) return groups.get(String(row[isGrouped(row) ? column : 'query'])) ?? NO_OUTLIERS;
    if (disputed.length === 0) return truth;
    throw new InputError(
      `"${disputed[0]}" is an outlier in one group of the truth and not in another, and the result has no groups. Ask with FOR EACH, or write the queries' numbers in the column group.`,
    );
  });
}

function meanOfLists(lists: readonly Scored[][], sign: number, k: number | undefined): Measurement[] {
  const all = lists.map((items) => measureRanking(items, sign, k ?? items.filter(({ isOutlier }) => isOutlier).length));
  return all[0].map(({ measure }, i) => {
    const baselines = all.map((one) => one[i].degree_baseline);
    return {
      measure: all.every((one) => one[i].measure === measure) ? measure : 'precision at the number of outliers',
      value: mean(all.map((one) => one[i].value)),
      degree_baseline: baselines.includes(null) ? null : mean(baselines as number[]),
    };
  });
}

/** The mean over statements and groups. A vertex with several rows in one, as in several windows, is judged by their mean. */
export function assessScores(table: Table, truth: Truth, { k, degreesOf, reporter }: ScoreOptions): Measurement[] {
  const isOverTime = !findColumn(table, 'query') && findColumn(table, 'time') !== undefined;
  const lists = listsOf(table);
  const labelsOf = labelsOfLists(lists, truth);
  const [unlabelled, found] = [new Set<string>(), new Set<string>()];
  const judged = lists.map((rows, i): Scored[] => {
    const { outliers, labelled } = labelsOf[i];
    const degrees = degreesOf?.(rows);
    // Injected columns link rows of high degree; vertices outside all communities have a low one.
    const baselineOf = (row: Row): number =>
      degrees?.get(String(row.key)) ?? (isOverTime ? -Number(row.degree) : Number(row.row_degree));
    return [
      ...groupBy(
        rows.filter(({ score }) => score !== null),
        'key',
      ),
    ].flatMap(([key, own]) => {
      if (labelled && !labelled.has(key)) {
        unlabelled.add(key);
        return [];
      }
      if (outliers.has(key)) found.add(key);
      return {
        score: mean(own.map(({ score }) => Number(score))),
        baseline: mean(own.map(baselineOf)),
        isOutlier: outliers.has(key),
      };
    });
  });
  const mixed = judged.filter((items) => new Set(items.map(({ isOutlier }) => isOutlier)).size === 2);
  if (mixed.length === 0) {
    throw new InputError(
      `${found.size === 0 ? 'No' : 'Every'} scored key of the result${truth.labelled ? ' that the truth labels' : ''} is a true outlier. Check that the two belong together, and score with --top all, or TOP ALL.`,
    );
  }
  if (unlabelled.size > 0)
    reporter.note(
      `Left out ${counted(unlabelled.size, 'scored key')} that the truth does not label. To count such keys as normal, list only the outliers.`,
    );
  if (lists.length > 1) {
    const others =
      lists.length > mixed.length
        ? ` The other ${counted(lists.length - mixed.length, 'has', 'have')} no outlier, or nothing else.`
        : '';
    reporter.note(
      `The figures are means over ${findColumn(table, 'group_key') ? counted(mixed.length, 'group') : counted(mixed.length, 'statement')}.${others}`,
    );
  }
  if (found.size < truth.outliers.size)
    reporter.warn(
      `${counted(truth.outliers.size - found.size, 'true outlier has', 'true outliers have')} no score in the result, and cannot be counted.`,
    );
  return meanOfLists(mixed, isOverTime ? 1 : -1, k);
}
