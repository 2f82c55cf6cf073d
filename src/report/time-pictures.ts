import { memo } from '../common/memo.js';
import { type Cell, cellsOf, findColumn, type Row, type Table } from '../common/table.js';
import { drawChart } from './charts.js';
import { kindOf } from './reasons.js';
import type { Picture } from './section.js';

const TIME = "window's end";

/** How many rows each series has in each window, which can be none. */
function countsOverTime(
  table: Table,
  windows: ReadonlySet<Cell>,
  seriesOf: (row: number) => string,
  unit: string,
): Row[] {
  const counts = new Map<string, Map<Cell, number>>();
  for (const [row, time] of cellsOf(table, 'time').entries()) {
    const own = memo(counts, seriesOf(row), () => new Map());
    own.set(time, (own.get(time) ?? 0) + 1);
  }
  const times = [...windows].sort();
  return [...counts].flatMap(([series, own]) =>
    times.map((time) => ({ [TIME]: time, series, [unit]: own.get(time) ?? 0 })),
  );
}

/** The course over time of any of the tables of `communities`. */
export function timePictures(table: Table, windows: ReadonlySet<Cell>): Picture[] {
  const chart = (title: string, unit: string, seriesOf: (row: number) => string): Picture[] => [
    {
      title,
      svg: drawChart(title, countsOverTime(table, windows, seriesOf, unit), {
        kind: 'line',
        x: TIME,
        y: unit,
        series: 'series',
      }),
    },
  ];
  const [members, events, roles] = ['member', 'event', 'role'].map((name) => cellsOf(table, name));
  if (!findColumn(table, 'time')) return [];
  if (kindOf(table) === 'windows')
    return chart('Active vertices over time', 'vertices', (row) => (members[row] ? 'in a community' : 'in none'));
  if (findColumn(table, 'core')) return chart('Communities over time', 'communities', () => 'live communities');
  if (events.length > 0) return chart('The life of communities', 'events', (row) => String(events[row]));
  return roles.length > 0 ? chart('Memberships over time', 'memberships', (row) => String(roles[row])) : [];
}
