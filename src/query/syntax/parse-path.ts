import type { Tokens } from './tokens.js';
import type { PathSyntax, StepSyntax } from './tree.js';

const MOST_STEPS = 64;

/** What stands between square brackets. */
export function relationOf(written: string | undefined): { relation?: string; backward?: boolean } {
  return { relation: written?.replace(/^\^\s*/, ''), backward: written?.startsWith('^') };
}

function parseStep(tokens: Tokens): StepSyntax {
  const { start } = tokens.current;
  const relation = tokens.current.kind === 'relation' ? tokens.advance().text : undefined;
  if (relation !== undefined) tokens.expect('.');
  const { text: type, end } = tokens.take('word', 'a type');
  return { type, ...relationOf(relation), start, end };
}

/** Any number of `.type` and `.[relation].type`. */
export function parseSteps(tokens: Tokens): StepSyntax[] {
  const steps: StepSyntax[] = [];
  while (tokens.accept('.')) {
    if (steps.push(parseStep(tokens)) > MOST_STEPS)
      tokens.refuse(tokens.previous, `A meta-path can have ${MOST_STEPS} steps at most.`);
  }
  return steps;
}

export function parsePath(tokens: Tokens): PathSyntax {
  const head = tokens.take('word', 'a meta-path, such as author.paper.venue');
  const steps = parseSteps(tokens);
  if (steps.length === 0)
    tokens.refuse(head, `A meta-path needs at least one step after ${head.text}, as in author.paper.venue.`);
  return { head, steps };
}
