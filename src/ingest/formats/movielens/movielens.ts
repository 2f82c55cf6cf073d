import { InputError } from '../../../common/errors.js';
import { dataSets, type Format } from '../../format.js';
import { DistinctLinks } from '../../network/distinct-links.js';
import { EdgeLoader } from '../../network/load/edge-loader.js';
import { Rejects } from '../../network/load/rejects.js';
import type { Reading } from '../../reading.js';
import type { Loader } from '../../tables/load-tables.js';
import { rowLoader } from '../../tables/load-tables.js';
import type { NumberCells, TableShape } from '../../tables/table.js';
import { sliceOf } from '../../text/slice.js';
import { type Role, readRows, releaseFiles, roleOf } from './movielens-layouts.js';
import { tagLoader } from './movielens-tags.js';

const NO_GENRE = ['', '(no genres listed)'];

type Opener = (
  shape: TableShape,
  positions: readonly number[],
  reading: Reading,
  prefix: string,
  needsTime: boolean,
) => Loader;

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

/** Without a header, a line that ends before its time has been cut. */
function timed(edges: EdgeLoader): Loader {
  return {
    uses: edges.uses,
    add(batch, uses) {
      const rejects = new Rejects(batch);
      const { values } = batch.cells[3] as NumberCells;
      for (let row = 0; row < values.length; row++)
        if (Number.isNaN(values[row])) rejects.add(row, 'the line does not hold userId, movieId, rating, timestamp');
      edges.addRows(batch, uses, rejects);
      return rejects.faults;
    },
    end: () => edges.end(),
  };
}

const OPENERS: Record<Role, Opener> = {
  ratings(shape, positions, reading, prefix, needsTime) {
    const edges = userToMovie(shape, positions, reading, prefix, 'rated');
    return needsTime ? timed(edges) : edges;
  },
  tags: (shape, positions, reading, prefix) =>
    tagLoader(userToMovie(shape, positions, reading, prefix, 'tagged'), positions[2], reading),
  movies: movieLoader,
};

export const movielens: Format = {
  recognize: releaseFiles,

  async read(all, reading) {
    for (const { inputs, prefix } of dataSets(all, roleOf)) {
      for (const input of inputs) {
        const role = roleOf(input);
        if (!role)
          throw new InputError(
            `${input.source.name} holds no MovieLens ratings, tags or movies. For a table of your own, use --edge.`,
          );
        await readRows(input, reading, (shape, positions, needsTime) =>
          OPENERS[role](shape, positions, reading, prefix, needsTime),
        );
      }
    }
  },
};
