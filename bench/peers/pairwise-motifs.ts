// The motif paper's Algorithms 2 and 3, written plainly: every motif's rows as maps, and a product for each pair.
// Usage: pairwise-motifs.js NETWORK MOTIFS.json COUNT. It scores COUNT motifs, evenly spread, against all.

import { readFileSync } from 'node:fs';
import { readColumn } from './tables.js';

type Row = Map<string, number>;
type Motif = { a_key: string; b_key: string; t_key: string };

const [network, motifFile, count] = process.argv.slice(2);
const keysAt = (type: string, end: string): string[] => {
  const keys = readColumn<string>(network, `vertices/${type}.arrow`, 'key');
  return readColumn<number>(network, 'edges/author-term.arrow', end).map((id) => keys[id]);
};
const terms = keysAt('term', 'target');
const edges = keysAt('author', 'source').map((author, edge) => [author, terms[edge]]);
const motifs: Motif[] = JSON.parse(readFileSync(motifFile, 'utf8'));

function neighbours(from: 0 | 1): Map<string, string[]> {
  const lists = new Map<string, string[]>();
  for (const edge of edges) lists.set(edge[from], [...(lists.get(edge[from]) ?? []), edge[1 - from]]);
  return lists;
}

function sumOfRows(lists: Map<string, string[]>, vertices: string[]): Row {
  const row: Row = new Map();
  for (const vertex of vertices) for (const end of lists.get(vertex) ?? []) row.set(end, (row.get(end) ?? 0) + 1);
  return row;
}

function product(a: Row, b: Row): number {
  if (a.size > b.size) return product(b, a);
  let total = 0;
  for (const [end, paths] of a) total += paths * (b.get(end) ?? 0);
  return total;
}

const [termsOf, authorsOf] = [neighbours(0), neighbours(1)];
const rows = motifs.map(({ a_key, b_key, t_key }) => [
  sumOfRows(termsOf, [a_key, b_key]),
  sumOfRows(authorsOf, [t_key]),
]);
const connectivity = (x: Row[], y: Row[]): number => product(x[0], y[0]) + product(x[1], y[1]);

const started = performance.now();
const scores = Array.from({ length: Number(count) }, (_, i) => {
  const at = Math.floor((i * rows.length) / Number(count));
  return [
    at,
    rows.reduce((total, other) => total + connectivity(rows[at], other), 0) / connectivity(rows[at], rows[at]),
  ];
});
console.log(JSON.stringify({ seconds: (performance.now() - started) / 1000, scores }));
