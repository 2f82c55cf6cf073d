import { InputError } from '../../../common/errors.js';
import { dataSets, type Format } from '../../format.js';
import { DistinctLinks } from '../../network/distinct-links.js';
import { EdgeLoader } from '../../network/load/edge-loader.js';
import { Rejects } from '../../network/load/rejects.js';
import type { Reading } from '../../reading.js';
import { cellReader } from '../../tables/cells.js';
import type { Loader } from '../../tables/load-tables.js';
import { rowLoader } from '../../tables/load-tables.js';
import type { TableShape, TextCells } from '../../tables/table.js';
import { sliceOf } from '../../text/slice.js';
import { linkCotaggers, type Tagging } from './movielens-cotagging.js';
import { type Role, readRows, roleOf } from './movielens-layouts.js';

const NO_GENRE = ['', '(no genres listed)'];

type Opener = (shape: TableShape, positions: readonly number[], reading: Reading, prefix: string) => Loader;

function userToMovie(
  shape: TableShape,
  positions: readonly number[],
  reading: Reading,
  prefix: string,
  relation: 'rated' | 'tagged',
): EdgeLoader {
  const [user, movie] = ['user', 'movie'].map((type, end) => ({
    column: positions[end],
    prefix,
    table: reading.builder.vertices(type),
  }));
  const weight = relation === 'rated' ? positions[2] : -1;
  return new EdgeLoader(shape, { ends: [user, movie], weight, time: positions[3], labels: -1, relation }, reading);
}

const movieLoader: Opener = (_, positions, { builder, account }, prefix) => {
  const [movies, genres] = [builder.vertices('movie'), builder.vertices('genre')];
  const links = new DistinctLinks(builder.links(movies, genres));
  return rowLoader(
    positions.map((column) => ({ column, as: 'text' })),
    ([id, title, listed]) => {
      if (!/^\d+$/.test(id) || title === '') return 'the film has no number or no title';
      const movie = movies.add(sliceOf(prefix + id));
      if (movies.names.has(movie)) {
        account.repeated++;
        return undefined;
      }
      account.kept++;
      movies.names.set(movie, sliceOf(title));
      movies.numbers('year').set(movie, Number(/\((\d{4})\)$/.exec(title)?.[1] ?? NaN));
      for (const genre of listed.split('|'))
        if (!NO_GENRE.includes(genre)) links.add(movie, genres.add(sliceOf(genre)));
      return undefined;
    },
  );
};

const tagLoader: Opener = (shape, positions, reading, prefix) => {
  const { builder, account } = reading;
  const edges = userToMovie(shape, positions, reading, prefix, 'tagged');
  const [users, movies, tags] = ['user', 'movie', 'tag'].map((type) => builder.vertices(type));
  const [userTag, movieTag] = [builder.links(users, tags), builder.links(movies, tags)];
  const { table } = edges.links;
  const taggings: Tagging[] = [];
  return {
    uses: [...edges.uses, { column: positions[2], as: 'text' }],
    add(batch, uses) {
      const tagAt = cellReader(batch.cells[uses.length - 1] as TextCells);
      const rejects = new Rejects(batch);
      for (let row = 0; row < batch.rows; row++) {
        if (tagAt(row) !== '') continue;
        account.leaveOut('empty tag');
        rejects.add(row);
      }
      const first = table.count;
      const rows = edges.addRows(batch, uses, rejects);
      for (let edge = first; edge < table.count; edge++) {
        const text = tagAt(rows ? rows[edge - first] : edge - first).toLowerCase();
        const [user, movie, tag] = [table.sources.get(edge), table.targets.get(edge), tags.add(sliceOf(text))];
        table.label(edge, [text]);
        userTag.add(user, tag);
        movieTag.add(movie, tag);
        taggings.push({ user, movie, time: table.times.get(edge), text });
      }
      return rejects.faults;
    },
    end() {
      edges.end();
      linkCotaggers(taggings, builder.links(users, users), reading);
    },
  };
};

const OPENERS: Record<Role, Opener> = {
  ratings: (shape, positions, reading, prefix) => userToMovie(shape, positions, reading, prefix, 'rated'),
  tags: tagLoader,
  movies: movieLoader,
};

export const movielens: Format = {
  recognize: (inputs) => inputs.filter(roleOf),

  async read(all, reading) {
    for (const { inputs, prefix } of dataSets(all, roleOf)) {
      for (const input of inputs) {
        const role = roleOf(input);
        if (!role)
          throw new InputError(
            `${input.source.name} holds no MovieLens ratings, tags or movies. For a table of your own, use --edge.`,
          );
        await readRows(input, reading, (shape, positions) => OPENERS[role](shape, positions, reading, prefix));
      }
    }
  },
};
