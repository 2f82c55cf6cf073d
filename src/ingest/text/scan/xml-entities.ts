import { decodeHTMLStrict } from 'entities/decode';
import { UnreadableError } from '../parser.js';

const LONGEST_ENTITY = 100;
const DECLARED_ENTITY = /<!ENTITY\s+([^\s%]+)\s+(?:"([^"]{0,1000})"|'([^']{0,1000})')?/g;
const PREDEFINED = /^(?:lt|gt|amp|quot|apos)$/;
const REFERENCE = /&([^;]*);/g;
const MARKUP_OR_REFERENCE = /&([^;]*);|<!\[CDATA\[(.*?)\]\]>|<!--.*?-->|<\?.*?\?>|<(?:[^"'>]+|"[^"]*"|'[^']*')*>/gs;

/** By name, the text of an entity that a document declares, or null if that is more than a few plain characters. */
export type DeclaredEntities = ReadonlyMap<string, string | null>;

const htmlCharacters = new Map<string, string>();

export function withDeclarations(known: DeclaredEntities, doctype: string): DeclaredEntities {
  const declared = new Map(known);
  for (const [, name, double, single] of doctype.matchAll(DECLARED_ENTITY)) {
    const value = double ?? single;
    const isPlain = value !== undefined && value.length <= LONGEST_ENTITY && !/[<%]|&(?!#)/.test(value);
    if (!PREDEFINED.test(name)) declared.set(name, isPlain ? decodeHTMLStrict(value) : null);
  }
  return declared;
}

/** HTML's named characters, which include dblp's, are known without a DTD. */
export function entityText(name: string, declared: DeclaredEntities): string {
  const known = declared.has(name) ? declared.get(name) : htmlCharacters.get(name);
  if (typeof known === 'string') return known;
  const written = `&${name};`;
  if (known === null) {
    throw new UnreadableError(
      `The entity ${written} stands for more than ${LONGEST_ENTITY} plain characters, which is the limit. Write its text in its place.`,
    );
  }
  const character = /^\w+$/.test(name) ? decodeHTMLStrict(written) : written;
  if (character === written)
    throw new UnreadableError(
      `The entity ${written.slice(0, 30)} is unknown. Write the character itself, and & as &amp;.`,
    );
  htmlCharacters.set(name, character);
  return character;
}

/** A control character becomes a space. */
function referenceText(name: string, declared: DeclaredEntities): string {
  if (name[0] !== '#') return entityText(name, declared);
  const code = Number(name[1] === 'x' ? `0${name.slice(1)}` : name.slice(1));
  return code < 0x20 || code === 0xfffe || code === 0xffff ? ' ' : String.fromCodePoint(code);
}

/** The text of well-formed content, with that of any markup inside it. */
export function contentText(written: string, declared: DeclaredEntities): string {
  return written.replace(MARKUP_OR_REFERENCE, (_, name?: string, cdata?: string) =>
    name === undefined ? (cdata ?? '') : referenceText(name, declared),
  );
}

export function attributeText(written: string, declared: DeclaredEntities): string {
  return written.replace(/\r\n|[\t\n\r]/g, ' ').replace(REFERENCE, (_, name: string) => referenceText(name, declared));
}
