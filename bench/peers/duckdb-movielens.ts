// A MovieLens release as DuckDB turns it into the tables of a network, those of co-tagging too.
//   duckdb-movielens.js generate SCALE FOLDER
//   duckdb-movielens.js build RELEASE FOLDER
//   duckdb-movielens.js digest FOLDER          of DuckDB's tables, or of a network's
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { tableFromIPC } from 'apache-arrow';
import { stem } from 'porter2';
import { readColumn } from './tables.js';

const [action, ...words] = process.argv.slice(2);
const db = await (await DuckDBInstance.create()).connect();

/** The sizes of the 25M release, but for `visits`, the pairs of user and film among its tags, which is our choice. */
const SIZES = {
  ratings: 25_000_095,
  users: 162_541,
  movies: 62_423,
  taggings: 1_093_360,
  taggers: 14_592,
  tags: 73_050,
  visits: 305_000,
  scored: 13_816,
};
const GENOME_TAGS = 1128;
/** The only stop word among the generated tags. */
const STOP_WORD = 'the';
const [MIN_LABEL_USES, MAX_COTAGGERS] = [50, 50];
const TYPES = ['user', 'movie', 'genre', 'tag'];
/** The types of each relation's source and target. */
const RELATIONS = {
  rated: ['user', 'movie'],
  tagged: ['user', 'movie'],
  'genre-movie': ['genre', 'movie'],
  'movie-tag': ['movie', 'tag'],
  'tag-user': ['tag', 'user'],
  'user-user': ['user', 'user'],
};

/** Rows are sorted by user, as published. Films, taggers and tags are drawn with a skew. */
async function generate(scale: number, folder: string): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const size = (name: keyof typeof SIZES): number => Math.ceil(scale * SIZES[name]);
  const draw = (seed: string, salt: number, count: number, skew = 1): string =>
    `floor(${count} * pow((hash(16 * (${seed}) + ${salt}) % 1000000007) / 1000000007, ${skew}))::BIGINT`;
  const save = (name: string, query: string): Promise<unknown> =>
    db.run(`COPY (${query}) TO '${join(folder, name)}.csv'`);
  const rows = (count: number): string => `FROM range(${count}) AS t(i)`;
  const film = (seed: string): string => `1 + ${draw(seed, 0, size('movies'), 5)} AS movieId`;
  await db.run(
    `CREATE MACRO word(n) AS translate((n // 3)::VARCHAR, '0123456789', 'bakoletims') || ['on', 'ons', 'oning'][1 + n % 3]`,
  );
  const word = (salt: number): string => `word(${draw('n', salt, size('tags'), 2)})`;
  await save(
    'movies',
    `SELECT i + 1 AS movieId, printf('%s%s (%d)', word(i), if(i % 5 = 0, ', The', ''), 1920 + i % 100) AS title,
    'Genre ' || i % 19 || if(i % 4 > 0, '|Genre ' || (i + i % 4) % 19, '') AS genres ${rows(size('movies'))}`,
  );
  await save(
    'ratings',
    `SELECT 1 + i * ${size('users')} // ${size('ratings')} AS userId, ${film('i')},
    (1 + ${draw('i', 1, 10)}) / 2 AS rating, 800000000 + ${draw('i', 2, 770_000_000)} AS timestamp ${rows(size('ratings'))}`,
  );
  await save(
    'tags',
    `SELECT 1 + 11 * ${draw('visit', 3, size('taggers'), 3)} AS userId, ${film('visit')},
      if(n % 7 = 0, 'The ', '') || ${word(4)} || if(n % 3 > 0, ' ' || ${word(5)}, '') AS tag,
      1140000000 + ${draw('visit', 6, 430_000_000)} + ${draw('i', 7, 200_000, 9)} AS timestamp
    FROM (SELECT i, ${draw('i', 8, size('visits'))} AS visit, ${draw('i', 9, size('tags'), 4)} AS n ${rows(size('taggings'))})
    ORDER BY userId, movieId, i`,
  );
  await save('links', `SELECT i + 1 AS movieId, printf('%07d', i) AS imdbId, i AS tmdbId ${rows(size('movies'))}`);
  await save('genome-tags', `SELECT i + 1 AS tagId, word(i) AS tag ${rows(GENOME_TAGS)}`);
  await save(
    'genome-scores',
    `SELECT 1 + i // ${GENOME_TAGS} AS movieId, 1 + i % ${GENOME_TAGS} AS tagId,
    ${draw('i', 10, 4000)} / 4000 AS relevance ${rows(GENOME_TAGS * size('scored'))}`,
  );
}

/** DuckDB's stemmer is in an extension that must be downloaded, so the distinct words are stemmed here. */
async function createLabels(): Promise<void> {
  await db.run(`CREATE TABLE words AS SELECT id AS tag, unnest(regexp_extract_all(key, '[\\pL\\pM\\pN]+(?:[-.][\\pL\\pM\\pN]+)*')) AS word FROM tag;
    CREATE TABLE stems (word VARCHAR, stem VARCHAR)`);
  const distinct = await db.runAndReadAll(`SELECT DISTINCT word FROM words WHERE word != '${STOP_WORD}'`);
  const appender = await db.createAppender('stems');
  for (const word of distinct.getRows().map(String)) {
    appender.appendVarchar(word);
    appender.appendVarchar(stem(word));
    appender.endRow();
  }
  appender.closeSync();
  await db.run(`CREATE TABLE labels AS WITH pairs AS (SELECT DISTINCT tag, stem FROM words JOIN stems USING (word))
    SELECT tag, list(stem) AS stems FROM pairs
    WHERE stem IN (SELECT stem FROM pairs JOIN tagged USING (tag) GROUP BY stem HAVING count(*) >= ${MIN_LABEL_USES}) GROUP BY tag`);
}

/** Each file is parsed once, with its keys as integers. The edges may come in any order. */
async function build(release: string, folder: string): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const save = (name: string, query: string): Promise<unknown> =>
    db.run(`COPY (${query}) TO '${join(folder, name)}.parquet' (COMPRESSION uncompressed)`);
  const csv = (name: string): string =>
    `read_csv('${join(release, name)}.csv', types = {movieId: 'INTEGER'${name === 'movies' ? '' : ", userId: 'INTEGER'"}})`;
  const numbered = (type: string, query: string): Promise<unknown> =>
    db.run(`CREATE TABLE ${type} AS SELECT (row_number() OVER () - 1)::UINTEGER AS id, * FROM (${query})`);
  await db.run(`CREATE TABLE tags AS FROM ${csv('tags')}; SET preserve_insertion_order = false;
    CREATE TABLE ratings AS FROM ${csv('ratings')}; CREATE TABLE movies AS FROM ${csv('movies')};
    CREATE TABLE genres AS SELECT movieId, unnest(string_split(genres, '|')) AS genre FROM movies`);
  await numbered('user', 'SELECT userId AS key FROM ratings UNION SELECT userId FROM tags');
  await numbered(
    'movie',
    `SELECT movieId AS key, title AS name, try_cast(regexp_extract(title, '\\((\\d{4})\\)$', 1) AS DOUBLE) AS year FROM movies`,
  );
  await numbered('genre', 'SELECT DISTINCT genre AS key FROM genres');
  await numbered('tag', 'SELECT DISTINCT lower(tag) AS key FROM tags');
  for (const type of TYPES) await save(type, `FROM "${type}"`);
  const ends = 'JOIN "user" u ON u.key = userId JOIN movie m ON m.key = movieId';
  const time = 'epoch_ms(1000 * "timestamp") AS time';
  await save('rated', `SELECT u.id AS source, m.id AS target, rating AS weight, ${time} FROM ratings ${ends}`);
  await save(
    'genre-movie',
    'SELECT g.id AS source, m.id AS target FROM genres JOIN genre g ON g.key = genres.genre JOIN movie m ON m.key = movieId',
  );
  await db.run(`CREATE TABLE tagged AS SELECT tags.rowid AS line, u.id AS source, m.id AS target, ${time}, t.id AS tag, t.key AS text
    FROM tags ${ends} JOIN tag t ON t.key = lower(tags.tag)`);
  await save('tagged', 'SELECT source, target, time, [text] AS labels FROM tagged');
  await save('movie-tag', 'SELECT target AS source, tag AS target FROM tagged');
  await save('tag-user', 'SELECT tag AS source, source AS target FROM tagged');
  await createLabels();
  await db.run(`CREATE TABLE visits AS
    WITH firsts AS (SELECT source, target, min(time) AS since, arg_min(line, (epoch_ms(time) << 21) + line) AS first FROM tagged GROUP BY ALL)
    SELECT source, target, since, row_number() OVER (PARTITION BY target ORDER BY since, first) AS place,
      coalesce(list_distinct(flatten(list(stems))), []) AS labels
    FROM tagged JOIN firsts USING (source, target) LEFT JOIN labels USING (tag)
    WHERE time < since + INTERVAL 1 DAY GROUP BY source, target, since, first`);
  await save(
    'user-user',
    `SELECT later.source, earlier.source AS target, later.since AS time, later.labels
    FROM (SELECT *, unnest(range(greatest(1, place - ${MAX_COTAGGERS}), place)) AS other FROM visits) later
    JOIN visits earlier ON earlier.target = later.target AND earlier.place = later.other`,
  );
}

type Digest = Record<string, number[]>;

/** The size of each table, and for edges a sum that any change of keys, weight, time or labels is likely to change. */
async function digestOfDuckDb(folder: string): Promise<Digest> {
  const file = (name: string): string => `'${join(folder, name)}.parquet'`;
  const figures = async (query: string): Promise<number[]> => (await db.runAndReadAll(query)).getRows()[0].map(Number);
  const numbered = (type: string): string =>
    `(SELECT id, coalesce(try_cast(key AS BIGINT), length(key::VARCHAR)) AS number FROM ${file(type)})`;
  const digest: Digest = {};
  for (const type of TYPES) digest[type] = await figures(`SELECT count(*) FROM ${file(type)}`);
  for (const [name, [from, to]] of Object.entries(RELATIONS)) {
    const columns = (await db.runAndReadAll(`FROM ${file(name)} LIMIT 0`)).columnNames();
    const terms = {
      weight: '(2 * weight)::BIGINT',
      time: 'epoch(time)::BIGINT',
      labels: "coalesce(length(array_to_string(labels, '')), 0)",
    };
    const rest = Object.entries(terms).map(([column, term]) => (columns.includes(column) ? ` + ${term}` : ''));
    digest[name] = await figures(`SELECT count(*), sum((31 * a.number + 17 * b.number${rest.join('')}) % 1009)
      FROM ${file(name)} JOIN ${numbered(from)} a ON a.id = source JOIN ${numbered(to)} b ON b.id = target`);
  }
  return digest;
}

function digestOfNetwork(folder: string): Digest {
  const numbers = Object.fromEntries(
    TYPES.map((type) => [
      type,
      readColumn<string>(folder, `vertices/${type}.arrow`, 'key').map((key) => Number(key) || key.length),
    ]),
  );
  const digest: Digest = Object.fromEntries(TYPES.map((type) => [type, [numbers[type].length]]));
  for (const [name, [from, to]] of Object.entries(RELATIONS)) {
    const edges = tableFromIPC(readFileSync(join(folder, `edges/${name}.arrow`)));
    let sum = 0;
    for (const batch of edges.batches) {
      const [sources, targets, weights, times] = ['source', 'target', 'weight', 'time'].map((column) =>
        batch.getChild(column)?.toArray(),
      );
      const labels = batch.getChild('labels')?.data[0];
      const bytesBefore = (edge: number): number => labels?.children[0].valueOffsets[labels.valueOffsets[edge]] ?? 0;
      for (let edge = 0; edge < batch.numRows; edge++) {
        const keys = 31 * numbers[from][sources[edge]] + 17 * numbers[to][targets[edge]];
        const values = 2 * (weights?.[edge] ?? 0) + Number(times?.[edge] ?? 0) / 1000;
        sum += (keys + values + bytesBefore(edge + 1) - bytesBefore(edge)) % 1009;
      }
    }
    digest[name] = [edges.numRows, sum];
  }
  return digest;
}

if (action === 'generate') await generate(Number(words[0]), words[1]);
else if (action === 'build') await build(words[0], words[1]);
else
  console.log(
    JSON.stringify(
      existsSync(join(words[0], 'manifest.json')) ? digestOfNetwork(words[0]) : await digestOfDuckDb(words[0]),
    ),
  );
