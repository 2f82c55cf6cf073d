import { InputError } from '../../../common/errors.js';
import type { Input } from '../../format.js';
import type { Reading } from '../../reading.js';
import { findColumn } from '../../tables/column-names.js';
import { type Loader, loadTable } from '../../tables/load-tables.js';
import { openTable } from '../../tables/open-table.js';
import { openFixed } from '../../tables/readers/fixed-table.js';
import { RecordFeed } from '../../tables/record-feed.js';
import type { TableShape } from '../../tables/table.js';
import { LineParser } from '../../text/line-parser.js';
import { normalized } from '../../text/slice.js';

const COLUMNS = {
  ratings: ['userId', 'movieId', 'rating', 'timestamp'],
  tags: ['userId', 'movieId', 'tag', 'timestamp'],
  movies: ['movieId', 'title', 'genres'],
};

export type Role = keyof typeof COLUMNS;

/** The order of the flags in u.item. */
const GENRES_OF_100K =
  ",Action,Adventure,Animation,Children's,Comedy,Crime,Documentary,Drama,Fantasy,Film-Noir,Horror,Musical,Mystery,Romance,Sci-Fi,Thriller,War,Western".split(
    ',',
  );
/** The 100K release was collected from September 1997 to April 1998. */
const SECONDS_OF_100K = [Date.UTC(1997, 8), Date.UTC(1998, 4)].map((time) => time / 1000);

/** A layout without a header or quoting. */
interface LineLayout {
  readonly role: Role;
  readonly pattern: RegExp;
  /** Set where no cell can hold it, so that the table reader can cut the lines. */
  readonly separator?: string;
  cells?(match: readonly string[]): string[];
}

const COLON_RATINGS: LineLayout = { role: 'ratings', pattern: /^\d+::\d+::\d(?:\.\d)?::\d+$/, separator: '::' };
const TAB_RATINGS: LineLayout = { role: 'ratings', pattern: /^\d+\t\d+\t\d(?:\.\d)?\t\d{9,}$/, separator: '\t' };
// A tag can hold colons, so the fields around it are matched first.
const LINE_LAYOUTS: readonly LineLayout[] = [
  COLON_RATINGS,
  TAB_RATINGS,
  { role: 'tags', pattern: /^(\d+)::(\d+)::(.*)::(\d+)$/s },
  { role: 'movies', pattern: /^(\d+)::(.*)::([^:\d]*)$/s },
  {
    role: 'movies',
    pattern: /^(\d+)\|([^|]*)(?:\|[^|]*){3}((?:\|[01]){19})$/,
    cells: ([id, title, flags]) => [
      id,
      title,
      GENRES_OF_100K.filter((_, genre) => flags[2 * genre + 1] === '1').join('|'),
    ],
  },
];

function firstLines({ sample }: Input): string[] {
  return sample
    .split(/[\r\n]+/, 200)
    .map((line) => line.trim())
    .filter(Boolean);
}

function lineLayoutOf(input: Input): LineLayout | undefined {
  const lines = firstLines(input);
  const fitting = (layout: LineLayout): number => lines.filter((line) => layout.pattern.test(line)).length;
  // Every rating reads as a tag too.
  if (2 * fitting(COLON_RATINGS) > lines.length) return COLON_RATINGS;
  const [best] = LINE_LAYOUTS.toSorted((a, b) => fitting(b) - fitting(a));
  return lines.length > 0 && 2 * fitting(best) >= lines.length ? best : undefined;
}

function headerRoleOf({ sample }: Input, mayLackTime = true): Role | undefined {
  const lines = sample.split(/[\r\n]+/, 30).map((line) =>
    line
      .replaceAll('"', '')
      .split(/[,;\t|]/)
      .map((cell) => cell.trim()),
  );
  return (Object.keys(COLUMNS) as Role[]).find((role) => lines.some((cells) => isHeaderOf(role, cells, mayLackTime)));
}

function isHeaderOf(role: Role, cells: readonly string[], mayLackTime = true): boolean {
  return COLUMNS[role].every((name) => findColumn(cells, name) >= 0 || (mayLackTime && name === 'timestamp'));
}

/** What a file holds, if it is of MovieLens. */
export function roleOf(input: Input): Role | undefined {
  return headerRoleOf(input) ?? lineLayoutOf(input)?.role;
}

function hasValuesOf100k(input: Input): boolean {
  const rows = firstLines(input).flatMap((line) =>
    TAB_RATINGS.pattern.test(line) ? [line.split('\t').map(Number)] : [],
  );
  const [from, to] = SECONDS_OF_100K;
  return rows.every(([, , rating, time]) => rating >= 1 && rating <= 5 && time >= from && time < to);
}

/** The files of a folder that are of MovieLens, and not only shaped like it. */
export function releaseFiles(inputs: readonly Input[]): Input[] {
  const hasFilms = inputs.some((input) => roleOf(input) === 'movies');
  return inputs.filter((input) => {
    const { fileName, named } = input.source;
    // user_movie.csv belongs to a folder of tables that are named for their types.
    if (headerRoleOf(input, !/^(user[_-]movie|movie[_-]user)\./i.test(fileName))) return true;
    const layout = lineLayoutOf(input);
    if (layout !== TAB_RATINGS) return layout !== undefined;
    // Any weighted, timed edge list has these four columns, and so have the release's own training sets.
    if (/^u\.data$/i.test(fileName)) return true;
    return named && (hasFilms || /movie|^ml[-_\d]|^ratings\./i.test(fileName) || hasValuesOf100k(input));
  });
}

/** Loads a file of any layout. `open` is told where the role's columns stand, with -1 for a missing time. */
export async function readRows(
  input: Input,
  reading: Reading,
  open: (shape: TableShape, positions: readonly number[], needsTime: boolean) => Loader,
): Promise<void> {
  const role = headerRoleOf(input);
  if (role) {
    const table = await openTable(input, { isHeader: (cells) => isHeaderOf(role, cells) }, reading);
    const positions = COLUMNS[role].map((name) => findColumn(table.columns, name));
    if (COLUMNS[role].some((name, at) => positions[at] < 0 && name !== 'timestamp'))
      throw new InputError(`${table.file}: the header mixes its separators. It should be ${COLUMNS[role].join(',')}.`);
    if (positions.includes(-1))
      reading.reporter.note(`${table.file} has no column timestamp, so its ${role} get no times.`);
    return loadTable({ table, loader: open(table, positions, false) }, reading);
  }
  const layout = lineLayoutOf(input) as LineLayout;
  const shape = { file: input.source.name, columns: COLUMNS[layout.role] };
  const loader = open(shape, [...shape.columns.keys()], true);
  if (layout.separator) {
    const table = openFixed(input, { separator: layout.separator, columns: shape.columns }, reading);
    return loadTable({ table, loader }, reading);
  }
  const feed = new RecordFeed(shape, loader, reading);
  const parser = new LineParser({
    line(bytes, start, end, number) {
      const text = normalized(bytes.toString('utf8', start, end));
      const match = layout.pattern
        .exec(text)
        ?.slice(1)
        .map((cell) => cell.trim());
      if (match) feed.add(layout.cells?.(match) ?? match, number);
      else if (text !== '') feed.bad(number, `the line does not hold ${COLUMNS[layout.role].join(', ')}`);
    },
  });
  await reading.feed(input.source, parser, 'windows-1252');
  feed.end();
}
