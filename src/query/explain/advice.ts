import type { Schema } from '../../graph/network/network.js';
import { stepsFrom } from '../../graph/paths/meta-path.js';
import { isSigned } from '../../graph/paths/step-edges.js';
import { suggestPaths } from '../../graph/paths/suggest-paths.js';
import { quotePath, quoteWord } from '../syntax/quote.js';

const PATHS_SHOWN = 6;

/** How the types connect, and what to ask first. `asCommand` wraps the statement for where it will be typed. */
export function adviceOn(schema: Schema, asCommand: (statement: string) => string): string {
  const width = Math.max(...schema.types.map(({ name }) => name.length));
  const connections = schema.types.map(({ name }) => {
    const steps = stepsFrom(schema, name).map(({ text }) => text);
    return `  ${name.padEnd(width)}  -> ${steps.join(', ') || 'nothing'}`;
  });
  const signed = schema.relations.filter(({ negative }) => negative).map(({ name }) => name);
  const paths = suggestPaths(schema, PATHS_SHOWN);
  const written = paths.map(
    (path) => quotePath(path) + (path.steps.some((step) => isSigned(schema, step)) ? ' UNWEIGHTED' : ''),
  );
  const sections = [
    ['How the types connect:', ...connections],
    signed.length > 0 && [`Negative weights are in: ${signed.join(', ')}.`],
    paths.length > 0 && ['Paths to try:', ...written.map((path) => `  ${path}`)],
    paths.length > 0 && [
      'For example:',
      `  ${asCommand(`FIND OUTLIERS FROM ${quoteWord(paths[0].from)} JUDGED BY ${written[0]}`)}`,
    ],
  ];
  return sections.flatMap((lines) => (lines ? lines.join('\n') : [])).join('\n\n');
}
