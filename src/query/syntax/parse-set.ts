import { parseCondition } from './parse-condition.js';
import { parseSteps } from './parse-steps.js';
import type { Tokens } from './tokens.js';
import type { SetOperator, SetSyntax, VertexSyntax } from './tree.js';

const BLANKS = ['·', '?'];

export function parseVertex(tokens: Tokens): VertexSyntax {
  const { start, kind, text } = tokens.current;
  if (kind === 'symbol' && BLANKS.includes(text)) return { by: 'blank', text, start, end: tokens.advance().end };
  const by = tokens.accept('KEY') ? 'key' : 'name';
  const token = tokens.take('string', `a ${by} in quotes`);
  return { by, text: token.text, start, end: token.end };
}

function parseOrigin(tokens: Tokens): SetSyntax {
  const { start } = tokens.current;
  if (tokens.accept('(')) {
    const inner = tokens.nested(() => parseSet(tokens));
    tokens.expect(')');
    return { ...inner, start, end: tokens.previous.end };
  }
  const type = tokens.take('word', 'a set, such as author{"Name"}.paper.author');
  const opening = tokens.acceptAny(['{', '(']);
  if (!opening) return { kind: 'vertices', type, start, end: type.end };
  const vertices = tokens.list(',', () => parseVertex(tokens));
  tokens.expect(opening === '{' ? '}' : ')');
  return { kind: 'vertices', type, vertices, start, end: tokens.previous.end };
}

function parseFiltered(tokens: Tokens): SetSyntax {
  const origin = parseOrigin(tokens);
  const { start } = origin;
  const steps = parseSteps(tokens, parseSet);
  const from: SetSyntax =
    steps.length === 0 ? origin : { kind: 'walk', from: origin, steps, start, end: tokens.previous.end };
  const alias = tokens.accept('AS') ? tokens.take('word', 'a short name for the set') : undefined;
  if (!tokens.accept('WHERE')) return alias ? { ...from, alias } : from;
  const condition = parseCondition(tokens, parseSet);
  return { kind: 'filter', from, alias, member: alias, condition, start, end: tokens.previous.end };
}

function parseChain(
  tokens: Tokens,
  allowed: readonly SetOperator[],
  parsePart: (tokens: Tokens) => SetSyntax,
): SetSyntax {
  const parts = [parsePart(tokens)];
  const operators: SetOperator[] = [];
  for (let operator = tokens.acceptAny(allowed); operator; operator = tokens.acceptAny(allowed)) {
    operators.push(operator);
    parts.push(parsePart(tokens));
  }
  return parts.length === 1
    ? parts[0]
    : { kind: 'combine', parts, operators, start: parts[0].start, end: tokens.previous.end };
}

function parseIntersection(tokens: Tokens): SetSyntax {
  return parseChain(tokens, ['INTERSECT'], parseFiltered);
}

/** INTERSECT binds tighter than UNION and EXCEPT, which go from left to right. */
export function parseSet(tokens: Tokens): SetSyntax {
  return parseChain(tokens, ['UNION', 'EXCEPT'], parseIntersection);
}
