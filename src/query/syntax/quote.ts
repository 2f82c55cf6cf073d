// Writes users' names into a statement, so that they read back as the same names and never as syntax.
import type { MetaPath } from '../../graph/paths/meta-path.js';

const PLAIN_WORD = /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u;

/** Any text as a string literal: a vertex's name or key, or a value. */
export function quote(text: string): string {
  const escaped = text.replace(/["\\]/g, '\\$&');
  return `"${escaped.replace(/[\p{Cc}\u2028\u2029]/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`)}"`;
}

/** The name of a type, an attribute or an alias. A word is a keyword only by its place, so those need no quotes. */
export function quoteWord(name: string): string {
  return PLAIN_WORD.test(name) ? name : `\`${name.replaceAll('`', '``')}\``;
}

/** The set of the one vertex with this key. */
export function quoteVertex(type: string, key: string): string {
  return `${quoteWord(type)}{KEY ${quote(key)}}`;
}

/** A path without conditions, and perhaps on to the values of an attribute of its last type. */
export function quotePath({ from, steps }: MetaPath, attribute?: string): string {
  const written = steps.map(({ text, to }) => text.slice(0, -to.length) + quoteWord(to));
  return [quoteWord(from), ...written, ...(attribute === undefined ? [] : [`@${quoteWord(attribute)}`])].join('.');
}
