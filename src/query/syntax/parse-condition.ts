import type { Comparator } from '../../graph/network/condition.js';
import type { Token } from './lexer.js';
import type { Tokens } from './tokens.js';
import type { AttributeSyntax, Comparison, ConditionSyntax, CountSyntax, Literal, SetSyntax } from './tree.js';

/** Sets hold conditions and conditions sets, so the one parser is handed to the other. */
export type SetParser = (tokens: Tokens) => SetSyntax;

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

/** `COUNT(set)`, `year` or `x.year`. */
export function parseQuantity(tokens: Tokens, parseSet: SetParser): CountSyntax | AttributeSyntax {
  const { start } = tokens.current;
  if (tokens.acceptBefore('COUNT', ({ text }) => text === '(')) {
    tokens.expect('(');
    const set = tokens.nested(() => parseSet(tokens));
    tokens.expect(')');
    return { kind: 'count', set, start, end: tokens.previous.end };
  }
  const first = tokens.take('word', 'an attribute, such as year');
  const alias = tokens.accept('.') ? first : undefined;
  if (alias) tokens.accept('@');
  const attribute = alias ? tokens.take('word', 'the name of an attribute') : first;
  return { kind: 'attribute', alias, attribute, start, end: attribute.end };
}

const startsTest = ({ kind, text }: Token): boolean => kind !== 'symbol' || text === '(';

function parseTest(tokens: Tokens, parseSet: SetParser): ConditionSyntax {
  if (tokens.acceptBefore('NOT', startsTest))
    return { kind: 'not', part: tokens.nested(() => parseTest(tokens, parseSet)) };
  if (!tokens.accept('(')) return { ...parseQuantity(tokens, parseSet), ...parseComparison(tokens) };
  const inner = tokens.nested(() => parseCondition(tokens, parseSet));
  tokens.expect(')');
  return inner;
}

function joined(kind: 'and' | 'or', parts: ConditionSyntax[]): ConditionSyntax {
  return parts.length === 1 ? parts[0] : { kind, parts };
}

/** NOT binds tighter than AND, and AND tighter than OR. */
export function parseCondition(tokens: Tokens, parseSet: SetParser): ConditionSyntax {
  const conjunction = (): ConditionSyntax =>
    joined(
      'and',
      tokens.list('AND', () => parseTest(tokens, parseSet)),
    );
  return joined('or', tokens.list('OR', conjunction));
}
