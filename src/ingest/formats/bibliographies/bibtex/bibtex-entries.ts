import type { LineHandler } from '../../../text/line-parser.js';
import { assertRecordSize, UnreadableError } from '../../../text/parser.js';
import { excerpt, tidied } from '../../../text/slice.js';

/** Pieces of LaTeX, and the names of `@string`s that were not defined yet. */
export type Value = readonly (string | { readonly macro: string })[];

export interface Entry {
  /** In lower case, as are the names of the fields. */
  readonly kind: string;
  readonly key: string;
  readonly fields: ReadonlyMap<string, Value>;
  readonly line: number;
}

export interface EntryHandler {
  entry(entry: Entry): void;
  malformed(line: number, cause: string): void;
}

/** With it, a few lines of `@string` cannot stand for gigabytes. */
export const LONGEST_STRING: number = 10_000;
/** A line that surely starts an entry, so that one with an open brace spoils no other. */
const ENTRY_LINE = /^\s*@\s*[a-z]+\s*(?:\{[^,={}]*|\(\s*(?:[^\s,=]+\s*)?)(?:[,=]|$)/i;
const COMMENT_LINE = /^\s*@\s*comment\s*\{/i;
const OPENING = /%.*|@\s*([a-z]+)\s*([{(])/gi;
const BLANKS = /(?:\s+|%.*){0,1000}/y;
/** Scopus writes blanks into keys, and into the names of fields. */
const KEY = /[^\n,={}]*(?=,)|[^\s,={}]*(?=\s*[,})]|\s*$)/y;
const FIELD = /[^\n"#%'(),={}@]+/y;
const NAME = /[^\s"#%'(),={}]+/y;
const BRACE_OR_QUOTE = /[{}"]/g;

class Malformed extends Error {}
class Unclosed extends Malformed {}

/** Reads the entries in some whole lines. What stands between entries is a comment. */
class Scanner {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly strings: Map<string, string>,
  ) {}

  scan(firstLine: number, isLast: boolean, handler: EntryHandler): void {
    let [line, counted] = [firstLine, 0];
    for (let opening = this.match(OPENING); opening; opening = this.match(OPENING)) {
      if (!opening[1]) continue;
      for (; counted < opening.index; counted++) if (this.text[counted] === '\n') line++;
      try {
        const entry = this.entry(opening[1].toLowerCase(), opening[2] === '{' ? '}' : ')', line);
        if (entry) handler.entry(entry);
      } catch (error) {
        if (!(error instanceof Malformed)) throw error;
        if (isLast && error instanceof Unclosed)
          throw new UnreadableError(
            `The BibTeX is cut short: the entry of line ${line} is not closed. Check its braces, or save the file again.`,
          );
        handler.malformed(line, error.message);
      }
    }
  }

  private entry(kind: string, closing: string, line: number): Entry | undefined {
    if (kind === 'comment' || kind === 'preamble') {
      if (closing === '}') this.upTo('}');
      return undefined;
    }
    this.match(BLANKS);
    const key = kind === 'string' ? '' : tidied(this.match(KEY)?.[0] ?? '');
    const fields = new Map<string, Value>();
    while (!this.takes(closing)) {
      if (this.takes(',')) continue;
      const name = this.match(FIELD)?.[0].trim().toLowerCase() ?? this.expected("a field's name");
      if (!this.takes('=')) this.expected(`= after ${excerpt(name)}`);
      const value = this.value();
      if (!fields.has(name)) fields.set(name, value);
    }
    if (kind !== 'string') return { kind, key, fields, line };
    for (const [name, value] of fields) this.define(name, value);
    return undefined;
  }

  private define(name: string, value: Value): void {
    const pieces = value.map((piece) => (typeof piece === 'string' ? piece : piece.macro));
    if (pieces.reduce((length, piece) => length + piece.length, 0) > LONGEST_STRING)
      throw new Malformed(`the @string ${excerpt(name)} is longer than the limit of ${LONGEST_STRING} characters`);
    this.strings.set(name, pieces.join(''));
  }

  private value(): Value {
    const pieces: Value[number][] = [];
    do {
      if (this.takes('{')) pieces.push(this.upTo('}'));
      else if (this.takes('"')) pieces.push(this.upTo('"'));
      else {
        const macro = this.match(NAME)?.[0] ?? this.expected('a value');
        pieces.push(/^\d/.test(macro) ? macro : (this.strings.get(macro.toLowerCase()) ?? { macro }));
      }
    } while (this.takes('#'));
    return pieces;
  }

  /** The text before the next such sign outside braces. */
  private upTo(closing: string): string {
    const start = this.at;
    let depth = 0;
    for (let sign = this.match(BRACE_OR_QUOTE); sign; sign = this.match(BRACE_OR_QUOTE)) {
      const isUmlaut = sign[0] === '"' && this.text[sign.index - 1] === '\\';
      if (depth === 0 && sign[0] === closing && !isUmlaut) return this.text.slice(start, sign.index);
      if (sign[0] !== '"') depth += sign[0] === '{' ? 1 : -1;
      if (depth < 0) throw new Malformed('the entry has a } that closes nothing');
    }
    this.at = this.text.length;
    throw new Unclosed(`the entry has a ${closing === '}' ? 'brace' : 'quote'} that is not closed`);
  }

  private takes(sign: string): boolean {
    this.match(BLANKS);
    if (this.text[this.at] !== sign) return false;
    this.at++;
    return true;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private expected(what: string): never {
    if (this.at >= this.text.length) throw new Unclosed('the entry has a brace that is not closed');
    const found = this.text.slice(this.at, this.at + 100).split('\n')[0];
    throw new Malformed(`the entry has ${excerpt(found)} where ${what} should be`);
  }
}

/** Cuts BibTeX into entries. `strings` gains the file's `@string`s, by their names in lower case. */
export class EntryReader implements LineHandler {
  private pending = '';
  private firstLine = 1;
  /** The open braces of an `@comment`, which may hold whole entries. */
  private commentDepth = 0;

  constructor(
    private readonly strings: Map<string, string>,
    private readonly handler: EntryHandler,
  ) {}

  line(bytes: Buffer, start: number, end: number, number: number): void {
    const text = bytes.toString('utf8', start, end);
    if (this.commentDepth <= 0 && ENTRY_LINE.test(text.slice(0, 500))) {
      this.scan(false);
      this.firstLine = number;
    }
    if (this.commentDepth > 0 || COMMENT_LINE.test(text))
      this.commentDepth = Math.max(0, this.commentDepth + text.split('{').length - text.split('}').length);
    this.pending += `${text}\n`;
    assertRecordSize(this.pending.length, 'This entry');
  }

  end(): void {
    this.scan(true);
  }

  private scan(isLast: boolean): void {
    new Scanner(this.pending, this.strings).scan(this.firstLine, isLast, this.handler);
    this.pending = '';
  }
}
