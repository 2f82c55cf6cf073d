// NetOut as batched SQL, over tables of the length-2 paths and their visibilities.
//   duckdb-netout.js index NETWORK DATABASE PATH,...
//   duckdb-netout.js query DATABASE TEMPLATE QUERIES OUT.csv
import { readFileSync, rmSync } from 'node:fs';
import { type DuckDBConnection, DuckDBInstance } from '@duckdb/node-api';
import { readColumn } from './tables.js';

/** The type of the candidates, and that of their features. */
const TEMPLATES: Record<string, [string, string]> = {
  q1: ['author', 'venue'],
  q2: ['venue', 'term'],
  q3: ['term', 'venue'],
};
const TYPES = ['author', 'venue', 'term'];
/** The quickest of the sizes tried. */
const BATCH: Record<string, number> = { q1: 10_000, q2: 100, q3: 100 };
const TOP = 10;

async function connect(database: string): Promise<DuckDBConnection> {
  return (await DuckDBInstance.create(database)).connect();
}

async function loadNumbered(db: DuckDBConnection, table: string, texts: readonly string[]): Promise<void> {
  await db.run(`CREATE TABLE ${table} (id INTEGER, name VARCHAR)`);
  const appender = await db.createAppender(table);
  for (const [id, text] of texts.entries()) {
    appender.appendInteger(id);
    appender.appendVarchar(text);
    appender.endRow();
  }
  appender.closeSync();
}

async function loadEdges(db: DuckDBConnection, network: string, type: string): Promise<void> {
  const ends = ['source', 'target'].map((end) =>
    readColumn<number>(network, `edges/${['paper', type].sort().join('-')}.arrow`, end),
  );
  const [papers, others] = type < 'paper' ? ends.reverse() : ends;
  await db.run(`CREATE TABLE paper_${type} (paper INTEGER, id INTEGER)`);
  const appender = await db.createAppender(`paper_${type}`);
  for (let edge = 0; edge < papers.length; edge++) {
    appender.appendInteger(papers[edge]);
    appender.appendInteger(others[edge]);
    appender.endRow();
  }
  appender.closeSync();
}

async function index(network: string, database: string, paths: string): Promise<void> {
  rmSync(database, { force: true });
  const db = await connect(database);
  for (const type of TYPES) {
    await loadNumbered(db, type, readColumn<string>(network, `vertices/${type}.arrow`, 'name'));
    await loadEdges(db, network, type);
  }
  for (const [from, , to] of paths.split(',').map((path) => path.split('.'))) {
    await db.run(`
      CREATE TABLE ${from}_${to} AS SELECT a.id AS vertex, b.id AS feature, count(*)::INTEGER AS n
      FROM paper_${from} a JOIN paper_${to} b USING (paper) GROUP BY ALL ORDER BY ALL;
      CREATE TABLE ${from}_${to}_visibility AS SELECT vertex, sum(n::DOUBLE * n) AS visibility FROM ${from}_${to} GROUP BY ALL;
      CHECKPOINT`);
  }
}

async function query(database: string, template: string, queries: string, out: string): Promise<void> {
  const [type, feature] = TEMPLATES[template];
  const features = `${type}_${feature}`;
  const db = await connect(':memory:');
  await db.run(`ATTACH '${database}' AS stored (READ_ONLY); SET preserve_insertion_order = false`);
  for (const table of new Set(['author', type, `author_${type}`, features, `${features}_visibility`]))
    await db.run(`CREATE TABLE ${table} AS FROM stored.${table}`);
  const names = readFileSync(queries, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('"')[1]);

  const started = performance.now();
  await loadNumbered(db, 'asked', names);
  await db.run(`
    CREATE TABLE candidates AS SELECT asked.id + 1 AS query, feature AS vertex
    FROM asked JOIN author USING (name) JOIN author_${type} ON vertex = author.id;
    CREATE TABLE result (query INTEGER, rank INTEGER, name VARCHAR, score DOUBLE)`);
  for (let first = 1; first <= names.length; first += BATCH[template]) {
    await db.run(`
      INSERT INTO result
      WITH rows AS NOT MATERIALIZED (FROM candidates JOIN ${features} USING (vertex) WHERE query >= ${first} AND query < ${first + BATCH[template]}),
        sums AS (SELECT query, feature, sum(n)::DOUBLE AS total FROM rows GROUP BY ALL),
        dots AS (SELECT query, vertex, sum(n * total) AS dot FROM rows JOIN sums USING (query, feature) GROUP BY ALL)
      SELECT query, row_number() OVER (PARTITION BY query ORDER BY dot / visibility, name) AS rank, name, dot / visibility
      FROM dots JOIN ${features}_visibility USING (vertex) JOIN ${type} ON id = vertex QUALIFY rank <= ${TOP}`);
  }
  const seconds = (performance.now() - started) / 1000;
  await db.run(`COPY (FROM result ORDER BY query, rank) TO '${out}'`);
  console.log(JSON.stringify({ query: seconds }));
}

const [command, ...words] = process.argv.slice(2);
if (command === 'index') await index(words[0], words[1], words[2]);
else await query(words[0], words[1], words[2], words[3]);
