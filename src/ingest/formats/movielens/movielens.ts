import { InputError } from '../../../common/errors.js';
import { dataSets, type Format } from '../../format.js';
import { DistinctLinks } from '../../network/distinct-links.js';
import type { Reading } from '../../reading.js';
import { EdgeRows } from '../../tables/edge-rows.js';
import type { RowSink, TableShape } from '../../tables/row-sink.js';
import { sliceOf } from '../../text/slice.js';
import { linkCotaggers, type Tagging } from './movielens-cotagging.js';
import { type Role, readRows, roleOf } from './movielens-layouts.js';

type Opener = (shape: TableShape, reading: Reading, prefix: string) => RowSink;

const NO_GENRE = ['', '(no genres listed)'];

function userToMovie(shape: TableShape, reading: Reading, prefix: string, relation: string, weight: number): EdgeRows {
  const [user, movie] = ['user', 'movie'].map((type, column) => ({
    column,
    prefix,
    table: reading.builder.vertices(type),
  }));
  return new EdgeRows(shape, { ends: [user, movie], weight, time: 3, labels: -1, relation }, reading);
}

const movieRows: Opener = ({ file }, { builder, account }, prefix) => {
  const [movies, genres] = [builder.vertices('movie'), builder.vertices('genre')];
  const links = new DistinctLinks(builder.links(movies, genres));
  return {
    row([id, title, listed], line) {
      if (!/^\d+$/.test(id) || title === '') return account.bad(file, line, 'the film has no number or no title');
      const movie = movies.add(sliceOf(prefix + id));
      if (movies.names.has(movie)) {
        account.repeated++;
        return;
      }
      account.kept++;
      movies.names.set(movie, sliceOf(title));
      movies.numbers('year').set(movie, Number(/\((\d{4})\)$/.exec(title)?.[1] ?? NaN));
      for (const genre of listed.split('|'))
        if (!NO_GENRE.includes(genre)) links.add(movie, genres.add(sliceOf(genre)));
    },
    end: () => {},
  };
};

const tagRows: Opener = (shape, reading, prefix) => {
  const { builder, account } = reading;
  const rows = userToMovie(shape, reading, prefix, 'tagged', -1);
  const [users, movies, tags] = ['user', 'movie', 'tag'].map((type) => builder.vertices(type));
  const [userTag, movieTag] = [builder.links(users, tags), builder.links(movies, tags)];
  const { table } = rows.links;
  const first = table.count;
  const texts: string[] = [];
  return {
    row(cells, line) {
      const edge = table.count;
      const text = cells[2].toLowerCase();
      if (text === '') account.leaveOut('empty tag');
      else rows.row(cells, line);
      if (table.count === edge) return;
      const tag = tags.add(sliceOf(text));
      table.label(edge, [text]);
      userTag.add(table.sources.get(edge), tag);
      movieTag.add(table.targets.get(edge), tag);
      texts.push(text);
    },
    end() {
      rows.end();
      const taggings = texts.map(
        (text, i): Tagging => ({
          user: table.sources.get(first + i),
          movie: table.targets.get(first + i),
          time: table.times.get(first + i),
          text,
        }),
      );
      linkCotaggers(taggings, builder.links(users, users), reading);
    },
  };
};

const OPENERS: Record<Role, Opener> = {
  ratings: (shape, reading, prefix) => userToMovie(shape, reading, prefix, 'rated', 2),
  tags: tagRows,
  movies: movieRows,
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
        await readRows(input, reading, (shape) => OPENERS[role](shape, reading, prefix));
      }
    }
  },
};
