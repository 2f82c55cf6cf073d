import { errorAt, type SourceText, type Span } from '../../common/source-text.js';

export interface Token extends Span {
  readonly kind: 'word' | 'string' | 'number' | 'relation' | 'where' | 'symbol' | 'end';
  /** A string without its quotes, a relation without its brackets, and of `[relation WHERE` the relation, if any. */
  readonly text: string;
}

const BLANKS = /(?:\s+|(?:\/\/|--)[^\r\n]*)/y;
const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
const NUMBER = /-?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const RELATION = /\[[^\]\r\n]*\]/y;
// `[where]` and `[where-user]` are relations, and in `[WHERE where = 1]` the second is an attribute.
const WHERE = /\[\s*(?:(?:\^\s*)?[^\s\]]+\s+)?WHERE(?![\p{L}\p{N}_-]|\s*[\]=<>!≤≥≠.])/iuy;
const SYMBOL = /<=|>=|<>|!=|==|[.,;:{}()=<>≤≥≠·?@\]-]/y;
// Editors turn either quote of a pair, so a curly quote is closed by any of its kind.
const STRING =
  /"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)*'|[“”„][^“”"\r\n]*[“”"]|‘[^\r\n]*?’(?!\p{L})|`(?:[^`]|``)*`/uy;
const OPENING_QUOTES = '"\'“”„‘`';
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

function unquote(literal: string): string {
  const inner = literal.slice(1, -1);
  if (literal[0] === '`') return inner.replaceAll('``', '`');
  if (!inner.includes('\\') || !`"'`.includes(literal[0])) return inner;
  return inner.replace(/\\(?:u([0-9a-fA-F]{4})|(["'\\nrt]))/g, (_, code, letter) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : (ESCAPES[letter] ?? letter),
  );
}

/** Reads tokens one at a time. */
export class Lexer {
  position = 0;

  constructor(private readonly source: SourceText) {}

  next(): Token {
    const { text } = this.source;
    while (this.skip(BLANKS));
    const start = this.position;
    if (start >= text.length) return { kind: 'end', text: '', start, end: start };
    if (this.skip(WORD)) return this.token('word', start);
    if (this.skip(NUMBER)) return this.token('number', start);
    if (this.skip(SYMBOL)) return this.token('symbol', start);
    if (this.skip(WHERE))
      return this.token('where', start, text.slice(start + 1, this.position - 'WHERE'.length).trim());
    if (this.skip(RELATION)) return this.token('relation', start, text.slice(start + 1, this.position - 1).trim());
    if (this.skip(STRING)) {
      // Backticks make a word of a name with spaces or signs, such as a column of a user's table.
      return this.token(text[start] === '`' ? 'word' : 'string', start, unquote(text.slice(start, this.position)));
    }
    const character = String.fromCodePoint(text.codePointAt(start) as number);
    const unclosed = OPENING_QUOTES.includes(character) || character === '[';
    const message = unclosed
      ? `This ${character} is not closed on its line.`
      : `The character ${character} has no meaning in a query.`;
    throw errorAt(this.source, { start, end: start + character.length }, message);
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    if (!pattern.test(this.source.text)) return false;
    this.position = pattern.lastIndex;
    return true;
  }

  private token(kind: Token['kind'], start: number, text = this.source.text.slice(start, this.position)): Token {
    return { kind, text, start, end: this.position };
  }
}
