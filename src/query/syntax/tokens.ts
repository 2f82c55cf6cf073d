import { didYouMean } from '../../common/near-matches.js';
import { errorAt, type SourceText, type Span } from '../../common/source-text.js';
import { Lexer, type Token } from './lexer.js';

const MOST_NESTING = 100;
/** For a clause that stands in the wrong place. */
const PLACES = new Map([
  ['FOR', 'FOR EACH stands before FIND OUTLIERS, and a semicolon ends the statement before it.'],
  ['DURING', 'DURING follows the set of FIND OUTLIERS FROM, before COMPARED TO.'],
  ['PAST', 'Write COMPARED TO OWN PAST, after the period.'],
  ['UNWEIGHTED', 'UNWEIGHTED follows a path of JUDGED BY.'],
  ['SHOW', 'SHOW stands in FIND OUTLIERS, after USING and before TOP.'],
  ['OVERALL', 'OVERALL follows TOP n, in a statement with FOR EACH.'],
  ['WHERE', 'Within a path, a condition stands in brackets, as in paper[WHERE year >= 2010].'],
]);

/** A word in backticks is longer than its text, and never a keyword. */
export function isKeyword({ kind, text, start, end }: Token, keyword: string): boolean {
  return kind === 'word' && end - start === keyword.length && text.toUpperCase() === keyword;
}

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
    const fits = kind === 'symbol' ? text === expected : isKeyword(this.current, expected);
    if (fits) this.advance();
    else this.tried[this.triedCount++] = expected;
    return fits;
  }

  /** The token after the current one. */
  peek(): Token {
    const { position } = this.lexer;
    const next = this.lexer.next();
    this.lexer.position = position;
    return next;
  }

  /** Takes a word that could also be a name, if the token after it shows it to be the keyword. */
  acceptBefore(keyword: string, fits: (next: Token) => boolean): boolean {
    return (!isKeyword(this.current, keyword) || fits(this.peek())) && this.accept(keyword);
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

  fail(description?: string, remedy = ''): never {
    const tried = [...new Set(this.tried.slice(0, this.triedCount))];
    const choices = [
      ...tried.map((text) => (/^\w/.test(text) ? text : `"${text}"`)),
      ...(description ? [description] : []),
    ];
    const expected = choices.length > 1 ? `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}` : choices[0];
    if (this.atEnd)
      this.refuse(
        { start: this.previous.end, end: this.previous.end },
        `Expected ${expected}, but the text ends here.${remedy}`,
      );
    const { kind, text, start, end } = this.current;
    const place = kind === 'word' ? PLACES.get(text.toUpperCase()) : undefined;
    const keywords = kind === 'word' ? tried.filter((keyword) => keyword.length > 1) : [];
    const hint = remedy || (place ? ` ${place}` : didYouMean(text, keywords));
    return this.refuse(
      this.current,
      `Expected ${expected}, but found ${this.source.text.slice(start, Math.min(end, start + 60))}.${hint}`,
    );
  }

  refuse(span: Span, message: string): never {
    throw errorAt(this.source, span, message);
  }
}
