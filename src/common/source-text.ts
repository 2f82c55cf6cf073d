import { InputError } from './errors.js';

/** Text that a user wrote, with the name by which errors refer to it. */
export interface SourceText {
  readonly name: string;
  readonly text: string;
}

/** A range of a source text, in UTF-16 units. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

const CONTEXT = 80;
const WIDE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}]/u;

function blanksAsWideAs(text: string): string {
  return text.replace(/./gsu, (character) => (WIDE.test(character) ? '  ' : /\p{M}/u.test(character) ? '' : ' '));
}

/** An error that shows the line of `span`, with carets under it. */
export function errorAt(source: SourceText, span: Span, message: string): InputError {
  const linesBefore = source.text.slice(0, span.start).split(/\r\n|\r|\n/);
  const before = linesBefore[linesBefore.length - 1];
  const after = source.text.slice(span.start, span.start + CONTEXT).split(/[\r\n]/)[0];
  const shownBefore = before.length > CONTEXT ? `...${before.slice(-CONTEXT)}` : before;
  const carets = '^'.repeat(Math.max(1, blanksAsWideAs(after.slice(0, span.end - span.start)).length));
  return new InputError(
    [
      `${source.name}, line ${linesBefore.length}, column ${before.length + 1}: ${message}`,
      `  ${shownBefore}${after}`.replaceAll('\t', ' '),
      `  ${blanksAsWideAs(shownBefore)}${carets}`,
    ].join('\n'),
  );
}
