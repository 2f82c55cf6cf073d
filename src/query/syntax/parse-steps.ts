import { parseCondition, type SetParser } from './parse-condition.js';
import type { Tokens } from './tokens.js';
import type { StepCondition, StepSyntax } from './tree.js';

const MOST_STEPS = 64;

/** What stands between square brackets. */
export function relationOf(written: string | undefined): { relation?: string; backward?: boolean } {
  return { relation: written?.replace(/^\^\s*/, ''), backward: written?.startsWith('^') };
}

/** From after WHERE to the closing bracket. */
function parseStepCondition(tokens: Tokens, parseSet: SetParser): StepCondition {
  const { start } = tokens.current;
  const condition = tokens.nested(() => parseCondition(tokens, parseSet));
  const written = tokens.source.text.slice(start, tokens.previous.end);
  tokens.expect(']');
  return { condition, written };
}

function parseSieve(tokens: Tokens, parseSet: SetParser): StepSyntax {
  const opening = tokens.advance();
  if (opening.kind === 'relation' || opening.text !== '') {
    tokens.refuse(
      opening,
      'A condition on vertices starts with WHERE, as in paper[WHERE year >= 2010]. A relation stands between dots, as in user.[rated WHERE weight >= 3].movie.',
    );
  }
  return { kind: 'sieve', where: parseStepCondition(tokens, parseSet), start: opening.start, end: tokens.previous.end };
}

function parseStep(tokens: Tokens, parseSet: SetParser): StepSyntax {
  const opening = tokens.current;
  const { start, kind } = opening;
  if (kind === 'symbol' && tokens.accept('@')) {
    const attribute =
      tokens.current.kind === 'string' ? tokens.advance() : tokens.take('word', 'the name of an attribute');
    return { kind: 'values', attribute, start, end: attribute.end };
  }
  if (kind === 'relation' && /[<>=≤≥≠]/.test(opening.text))
    tokens.refuse(opening, 'A condition on edges needs WHERE, as in user.[rated WHERE weight >= 3].movie.');
  const isBracketed = kind === 'relation' || kind === 'where';
  if (isBracketed) tokens.advance();
  const where = kind === 'where' ? parseStepCondition(tokens, parseSet) : undefined;
  if (isBracketed && !tokens.accept('.'))
    tokens.fail(undefined, ' The type that the edges lead to comes next, as in user.[rated].movie.');
  const { text: type, end } = tokens.take('word', 'a type');
  const written = isBracketed && (opening.text !== '' || !where) ? opening.text : undefined;
  return { kind: 'edges', type, ...relationOf(written), where, start, end };
}

/** Any number of `.type`, `.[relation].type` and `[WHERE ...]`, and at last perhaps `.@attribute`. */
export function parseSteps(tokens: Tokens, parseSet: SetParser): StepSyntax[] {
  const steps: StepSyntax[] = [];
  for (let hasEnded = false; ; ) {
    const { kind } = tokens.current;
    const isSieve = kind === 'where' || kind === 'relation';
    if (!isSieve && !tokens.accept('.')) return steps;
    const step = isSieve ? parseSieve(tokens, parseSet) : parseStep(tokens, parseSet);
    if (hasEnded && !isSieve)
      tokens.refuse(step, "An attribute's values are the last type of a path. Leave this step out.");
    hasEnded ||= step.kind === 'values';
    if (steps.push(step) > MOST_STEPS)
      tokens.refuse(tokens.previous, `A meta-path can have ${MOST_STEPS} steps at most.`);
  }
}
