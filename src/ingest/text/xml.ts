import { SaxesParser } from 'saxes';
import { iconv } from './encodings/encoding-tables.js';
import { assertNesting, assertRecordSize, type Parser, UnreadableError } from './parser.js';
import { type DeclaredEntities, entityText, withDeclarations } from './scan/xml-entities.js';

export type XmlAttributes = Readonly<Record<string, string | undefined>>;

export interface XmlHandler {
  /** `depth` is 0 for a root. */
  open(name: string, attributes: XmlAttributes, depth: number): void;
  text?(text: string): void;
  close?(name: string, depth: number): void;
}

const CONTROL_REFERENCE = /&#(?:x0*(?:1?[\da-f]|fff[ef])|0*(?:[12]?\d|3[01]));/gi;
const LONGEST_REFERENCE = 16;
/** Excerpts have no root or several, and real dumps have comments in front and stray control characters. */
const TOLERATED =
  /only one root|declaration must be at the start|inappropriately located doctype|^disallowed character\./;

/** The name of a document's first element, in lower case and without a prefix. */
export function firstElement(sample: string): string | undefined {
  if (!/^\s*</.test(sample)) return undefined;
  const body = sample.replace(/<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)|<!DOCTYPE[^[>]*(?:\[.*?(?:\]\s*>|$)|>|$)/gs, '');
  return /^\s*<(?:[\w.-]+:)?([\w.-]+)/.exec(body)?.[1].toLowerCase();
}

/** A file that was saved again may keep a declaration that no longer holds, so this counts only where it is not UTF-8. */
export function declaredEncoding(sample: string): string | undefined {
  const name = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(sample)?.[1] ?? '';
  if (/^(iso-8859-1|latin-?1)$/i.test(name)) return 'windows-1252';
  return name !== '' && !/utf|ascii/i.test(name) && iconv().encodingExists(name) ? name : undefined;
}

/** Streams XML. It knows HTML's named characters, which include dblp's, and never fetches a DTD. */
export class XmlParser implements Parser {
  private readonly saxes = new SaxesParser<{ xmlns: false }>({ xmlns: false });
  private entities: DeclaredEntities = new Map();
  private depth = 0;
  private lastBoundary = 0;
  private written = 0;
  private held = '';
  private isEnding = false;

  constructor(handler: XmlHandler) {
    const { saxes } = this;
    saxes.ENTITIES = new Proxy({}, { get: (_, name: string) => entityText(name, this.entities) });
    saxes.on('error', (error) => this.fail(error.message.replace(/^\d+:\d+: /, '')));
    saxes.on('doctype', (doctype) => {
      this.entities = withDeclarations(this.entities, doctype);
    });
    saxes.on('opentag', ({ name, attributes }) => {
      assertNesting(this.depth + 1);
      handler.open(name, attributes, this.depth++);
    });
    saxes.on('closetag', ({ name }) => {
      this.depth--;
      this.lastBoundary = this.written;
      handler.close?.(name, this.depth);
    });
    if (handler.text)
      for (const event of ['text', 'cdata'] as const) saxes.on(event, (text: string) => handler.text?.(text));
  }

  get line(): number {
    return this.saxes.line;
  }

  write(chunk: Buffer): void {
    const text = this.held + chunk.toString();
    // A reference that the chunk cuts waits for its end.
    const open = text.indexOf('&', Math.max(text.lastIndexOf(';'), text.length - LONGEST_REFERENCE));
    this.held = open < 0 ? '' : text.slice(open);
    this.written += chunk.length;
    this.saxes.write((open < 0 ? text : text.slice(0, open)).replace(CONTROL_REFERENCE, ' '));
    assertRecordSize(this.written - this.lastBoundary, 'This element');
  }

  end(): void {
    this.saxes.write(this.held);
    this.isEnding = true;
    this.saxes.close();
  }

  private fail(cause: string): void {
    if (TOLERATED.test(cause)) return;
    if (this.isEnding)
      throw new UnreadableError(`The XML is cut short (${cause.replace(/\.$/, '')}). Download or save it again.`);
    throw new UnreadableError(
      `The XML is not well formed at column ${this.saxes.column} (${cause.replace(/\.$/, '')}). Repair it, or download it again.`,
    );
  }
}
