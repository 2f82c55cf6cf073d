import { formatCount } from '../../common/units.js';
import type { Schema } from '../../graph/network/network.js';
import { html } from '../html.js';
import { clipped, INK, LETTER_WIDTH, PALETTE } from '../svg.js';

const MOST_TYPES = 30;
const LONGEST_NAME = 22;
const ROW = 34;
const LANE = 13;
const WIDEST_LANES = 130;

/** Each type after one that it is linked to, from the best connected on, so that most lines are short. */
function inOrderOfLinks({ types, relations }: Schema): Schema['types'] {
  const neighbours = (name: string): string[] =>
    relations.flatMap(({ source, target }) => (source === name ? target : target === name ? source : []));
  const degree = (name: string): number => neighbours(name).length;
  const order = new Set<string>();
  const visit = (name: string): void => {
    if (order.has(name)) return;
    order.add(name);
    for (const next of neighbours(name).sort((a, b) => degree(a) - degree(b))) visit(next);
  };
  for (const { name } of types.toSorted((a, b) => degree(b.name) - degree(a.name))) visit(name);
  return [...order].flatMap((name) => types.filter((type) => type.name === name));
}

/** The types in a column, with an arc for each relation. Nothing can overlap a name, however many types there are. */
export function drawSchema(schema: Schema, marked: ReadonlySet<string>): string {
  const types = inOrderOfLinks(schema).slice(0, MOST_TYPES);
  const rowOf = (name: string): number => types.findIndex((type) => type.name === name);
  const spans = schema.relations
    .map((relation) => ({ relation, rows: [rowOf(relation.source), rowOf(relation.target)].sort((a, b) => a - b) }))
    .filter(({ rows }) => rows[0] >= 0);
  const reaches = spans.map(({ rows }, at) => {
    const twins = spans.slice(0, at).filter((other) => String(other.rows) === String(rows)).length;
    return 1.5 + (rows[1] - rows[0]) + 0.7 * twins;
  });
  const lane = Math.min(LANE, WIDEST_LANES / Math.max(1, ...reaches));
  const left = Math.ceil(12 + lane * Math.max(1, ...reaches));
  const middle = (row: number): number => ROW * (row + 0.5);
  const most = Math.max(1, ...spans.map(({ relation }) => relation.count));
  const arcs = spans.map(({ relation: { name, count }, rows: [upper, lower] }, at) => {
    const [x, loop] = [(left - (4 / 3) * lane * reaches[at]).toFixed(1), upper === lower ? 18 : 0];
    const path = `M${left} ${middle(upper)}C${x} ${middle(upper) - loop} ${x} ${middle(lower) + loop} ${left} ${middle(lower)}`;
    return html`<path d="${path}" fill="none" stroke="#7d8896" stroke-opacity="0.75" stroke-width="${(1 + 3 * Math.sqrt(count / most)).toFixed(1)}"><title>${name}: ${formatCount(count)} links</title></path>`;
  });
  const labels = types.map(({ name, count }) => [clipped(name, LONGEST_NAME), formatCount(count)]);
  const nodes = types.map(
    ({ name }, row) =>
      html`<circle cx="${left}" cy="${middle(row)}" r="7" fill="${PALETTE[marked.has(name) ? 1 : 0]}"/><text x="${left + 14}" y="${middle(row) + 5}"><tspan font-weight="600">${labels[row][0]}</tspan><tspan dx="8" fill="#55606e">${labels[row][1]}</tspan></text>`,
  );
  const width = Math.ceil(
    left + 30 + 1.15 * LETTER_WIDTH * Math.max(1, ...labels.map((parts) => parts.join('').length)),
  );
  const height = ROW * types.length;
  return html`<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="system-ui, sans-serif" font-size="14" fill="${INK}"><title>The types and their relations</title><rect width="100%" height="100%" fill="#fff"/>${arcs}${nodes}</svg>`
    .markup;
}
