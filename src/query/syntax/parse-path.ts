import { parseSet } from './parse-set.js';
import { parseSteps } from './parse-steps.js';
import type { Tokens } from './tokens.js';
import type { PathSyntax } from './tree.js';

export function parsePath(tokens: Tokens): PathSyntax {
  const head = tokens.take('word', 'a meta-path, such as author.paper.venue');
  const steps = parseSteps(tokens, parseSet);
  if (steps.every(({ kind }) => kind === 'sieve'))
    tokens.refuse(head, `A meta-path needs at least one step after ${head.text}, as in author.paper.venue.`);
  return { head, steps };
}
