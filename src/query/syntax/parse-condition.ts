import { parsePath } from './parse-path.js';
import type { Tokens } from './tokens.js';
import type { Comparator, Comparison, ConditionSyntax, Literal } from './tree.js';

const COMPARATORS: Record<string, Comparator> = {
  '=': '=',
  '==': '=',
  '!=': '!=',
  '<>': '!=',
  '≠': '!=',
  '<': '<',
  '<=': '<=',
  '≤': '<=',
  '>': '>',
  '>=': '>=',
  '≥': '>=',
};

function parseLiteral(tokens: Tokens): Literal {
  if (tokens.current.kind === 'number') return Number(tokens.advance().text);
  const truth = tokens.acceptAny(['TRUE', 'FALSE']);
  return truth ? truth === 'TRUE' : tokens.take('string', 'a number or a text in quotes').text;
}

function parseComparison(tokens: Tokens): Comparison {
  const comparator = tokens.current.kind === 'symbol' ? COMPARATORS[tokens.current.text] : undefined;
  if (!comparator) tokens.fail('a comparison (=, !=, <, <=, >, >=)');
  tokens.advance();
  const { start, end } = tokens.current;
  return { comparator, value: { literal: parseLiteral(tokens), start, end } };
}

function parseTest(tokens: Tokens): ConditionSyntax {
  if (tokens.accept('NOT')) return { kind: 'not', part: tokens.nested(() => parseTest(tokens)) };
  if (tokens.accept('(')) {
    const inner = tokens.nested(() => parseCondition(tokens));
    tokens.expect(')');
    return inner;
  }
  if (tokens.accept('COUNT')) {
    tokens.expect('(');
    const path = parsePath(tokens);
    tokens.expect(')');
    return { kind: 'count', path, ...parseComparison(tokens) };
  }
  const alias = tokens.take('word', 'an attribute, such as x.year');
  tokens.expect('.');
  return {
    kind: 'attribute',
    alias,
    attribute: tokens.take('word', 'the name of an attribute'),
    ...parseComparison(tokens),
  };
}

function joined(kind: 'and' | 'or', parts: ConditionSyntax[]): ConditionSyntax {
  return parts.length === 1 ? parts[0] : { kind, parts };
}

/** NOT binds tighter than AND, and AND tighter than OR. */
export function parseCondition(tokens: Tokens): ConditionSyntax {
  const conjunction = (): ConditionSyntax =>
    joined(
      'and',
      tokens.list('AND', () => parseTest(tokens)),
    );
  return joined('or', tokens.list('OR', conjunction));
}
