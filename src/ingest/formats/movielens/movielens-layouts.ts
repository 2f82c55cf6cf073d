import type { Input } from '../../format.js';
import type { Reading } from '../../reading.js';
import { findColumn } from '../../tables/column-names.js';
import type { Loader } from '../../tables/load-tables.js';
import { loadTable } from '../../tables/load-tables.js';
import { openTable } from '../../tables/open-table.js';
import { RecordFeed } from '../../tables/record-feed.js';
import type { TableShape } from '../../tables/table.js';
import { LineParser } from '../../text/line-parser.js';
import { normalized } from '../../text/slice.js';

export const COLUMNS = {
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

/** A layout without a header or quoting. */
interface LineLayout {
  readonly role: Role;
  readonly pattern: RegExp;
  /** For a layout that other files share, such as the 100K release's own training sets. */
  readonly fileName?: RegExp;
  cells?(match: readonly string[]): string[];
}

// A tag can hold colons, so the fields around it are matched first.
const LINE_LAYOUTS: readonly LineLayout[] = [
  { role: 'ratings', pattern: /^(\d+)::(\d+)::(\d(?:\.\d)?)::(\d+)$/ },
  { role: 'tags', pattern: /^(\d+)::(\d+)::(.*)::(\d+)$/s },
  { role: 'movies', pattern: /^(\d+)::(.*)::([^:\d]*)$/s },
  { role: 'ratings', pattern: /^(\d+)\t(\d+)\t(\d)\t(\d{9,})$/, fileName: /^u\.data$/i },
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

function lineLayoutOf({ source, sample }: Input): LineLayout | undefined {
  const lines = sample
    .split(/[\r\n]+/, 200)
    .map((line) => line.trim())
    .filter(Boolean);
  const fitting = (layout: LineLayout): number => lines.filter((line) => layout.pattern.test(line)).length;
  const allowed = LINE_LAYOUTS.filter(
    ({ fileName }) => !fileName || (source.named && !/^u/.test(source.fileName)) || fileName.test(source.fileName),
  );
  // Every rating reads as a tag too, so tags need a line that is no rating.
  const [best] = allowed.toSorted((a, b) => fitting(b) - fitting(a));
  const isMostlyRatings = best.role === 'tags' && 2 * fitting(LINE_LAYOUTS[0]) > lines.length;
  if (isMostlyRatings) return LINE_LAYOUTS[0];
  return lines.length > 0 && 2 * fitting(best) >= lines.length ? best : undefined;
}

function headerRoleOf({ sample }: Input): Role | undefined {
  const lines = sample.split(/[\r\n]+/, 30).map((line) =>
    line
      .replaceAll('"', '')
      .split(/[,;\t|]/)
      .map((cell) => cell.trim()),
  );
  return (Object.keys(COLUMNS) as Role[]).find((role) => lines.some((cells) => isHeaderOf(role, cells)));
}

function isHeaderOf(role: Role, cells: readonly string[]): boolean {
  return COLUMNS[role].every((name) => findColumn(cells, name) >= 0);
}

export function roleOf(input: Input): Role | undefined {
  return headerRoleOf(input) ?? lineLayoutOf(input)?.role;
}

/** Loads a file of any layout. `open` is told where the role's `COLUMNS` stand. */
export async function readRows(
  input: Input,
  reading: Reading,
  open: (shape: TableShape, positions: readonly number[]) => Loader,
): Promise<void> {
  const role = headerRoleOf(input);
  if (role) {
    const table = await openTable(input, { isHeader: (cells) => isHeaderOf(role, cells) }, reading);
    return loadTable(
      {
        table,
        loader: open(
          table,
          COLUMNS[role].map((name) => findColumn(table.columns, name)),
        ),
      },
      reading,
    );
  }
  const layout = lineLayoutOf(input) as LineLayout;
  const shape = { file: input.source.name, columns: COLUMNS[layout.role] };
  const feed = new RecordFeed(shape, open(shape, [...shape.columns.keys()]), reading);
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
