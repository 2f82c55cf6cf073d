import { didYouMean } from '../../common/near-matches.js';
import { errorAt, type SourceText, type Span } from '../../common/source-text.js';
import { Lexer, type Token } from './lexer.js';

const MOST_NESTING = 100;

/** A parser's place among the tokens. It remembers what was tried there, to say what would have fitted. */
export class Tokens {
  current: Token;
  previous: Span = { start: 0, end: 0 };
  private readonly lexer: Lexer;
  private readonly tried: string[] = [];
  private triedCount = 0;
  private depth = 0;

  constructor(readonly source: SourceText) {
    this.lexer = new Lexer(source);
    this.current = this.lexer.next();
  }

  get atEnd(): boolean {
    return this.current.kind === 'end';
  }

  advance(): Token {
    const token = this.current;
    this.previous = token;
    this.current = this.lexer.next();
    this.triedCount = 0;
    return token;
  }

  moveTo(position: number): void {
    this.lexer.position = position;
    this.advance();
  }

  /** Takes a symbol, or a keyword (given in capitals) in any case, if it comes next. */
  accept(expected: string): boolean {
    const { kind, text } = this.current;
    const fits =
      kind === 'word'
        ? text.length === expected.length && text.toUpperCase() === expected
        : kind === 'symbol' && text === expected;
    if (fits) this.advance();
    else this.tried[this.triedCount++] = expected;
    return fits;
  }

  acceptAny<T extends string>(choices: readonly T[]): T | undefined {
    return choices.find((choice) => this.accept(choice));
  }

  expect(expected: string): void {
    if (!this.accept(expected)) this.fail();
  }

  take(kind: Token['kind'], description: string): Token {
    return this.current.kind === kind ? this.advance() : this.fail(description);
  }

  /** One or more items, with a separator between them. */
  list<T>(separator: string, item: () => T): T[] {
    const items = [item()];
    while (this.accept(separator)) items.push(item());
    return items;
  }

  nested<T>(parse: () => T): T {
    if (++this.depth > MOST_NESTING)
      this.refuse(this.previous, `This is nested over ${MOST_NESTING} levels deep. Flatten it.`);
    const result = parse();
    this.depth--;
    return result;
  }

  fail(description?: string): never {
    const tried = [...new Set(this.tried.slice(0, this.triedCount))];
    const choices = [
      ...tried.map((text) => (/^\w/.test(text) ? text : `"${text}"`)),
      ...(description ? [description] : []),
    ];
    const expected = choices.length > 1 ? `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}` : choices[0];
    if (this.atEnd)
      this.refuse(
        { start: this.previous.end, end: this.previous.end },
        `Expected ${expected}, but the text ends here.`,
      );
    const { kind, text, start, end } = this.current;
    const hint =
      kind === 'word'
        ? didYouMean(
            text,
            tried.filter((keyword) => keyword.length > 1),
          )
        : '';
    return this.refuse(
      this.current,
      `Expected ${expected}, but found ${this.source.text.slice(start, Math.min(end, start + 60))}.${hint}`,
    );
  }

  refuse(span: Span, message: string): never {
    throw errorAt(this.source, span, message);
  }
}
