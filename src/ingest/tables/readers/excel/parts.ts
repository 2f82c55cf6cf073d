import { posix } from 'node:path';
import { SaxesParser } from 'saxes';
import type { Entry } from 'yauzl';
import { errorCode, errorMessage, InputError } from '../../../../common/errors.js';
import { formatBytes } from '../../../../common/units.js';
import type { Source } from '../../../sources/source.js';
import { entryChunks, zipEntries } from '../../../sources/zip.js';
import { assertNesting, assertRecordSize, UnreadableError } from '../../../text/parser.js';
import type { XmlAttributes } from '../../../text/xml.js';
import { check } from '../columnar/faults.js';

/** Ordinary sheets unpack to 5 to 30 times their size. */
const MOST_GROWTH = 200;
const ALWAYS_ALLOWED_BYTES = 2 ** 24;
export const MOST_SHEET_BYTES = 2 ** 32;
/** Of what is kept in memory: the shared texts, the styles and the list of sheets. */
const MOST_HELD_BYTES = 2 ** 29;
const ESCAPE = /_x([\da-f]{4})_/gi;

/** Names come without their prefix. */
export interface PartHandler {
  open(name: string, attributes: XmlAttributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

export interface Relation {
  readonly id: string;
  /** The last word of its address, as `worksheet`. */
  readonly type: string;
  readonly path: string;
}

export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** Excel writes what XML cannot hold as _x000D_. */
export function unescaped(text: string): string {
  return text.includes('_x') ? text.replace(ESCAPE, (_, code) => String.fromCharCode(Number.parseInt(code, 16))) : text;
}

/** Unlike dumps, a workbook is written by a program, so nothing in its XML is forgiven or changed. */
function parserFor(handler: PartHandler): { write(chunk: Buffer): void; end(): void } {
  const saxes = new SaxesParser({ xmlns: false, position: false });
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let [depth, unclosed] = [0, 0];
  saxes.on('opentag', ({ name, attributes }) => {
    assertNesting(++depth);
    handler.open(localName(name), attributes);
  });
  saxes.on('closetag', ({ name }) => {
    depth--;
    unclosed = 0;
    handler.close?.(localName(name));
  });
  for (const event of ['text', 'cdata'] as const) saxes.on(event, (text: string) => handler.text?.(text));
  return {
    write(chunk) {
      decoder ??= new TextDecoder({ 255: 'utf-16le', 254: 'utf-16be' }[chunk[0]] ?? 'utf-8', { fatal: true });
      unclosed += chunk.length;
      saxes.write(decoder.decode(chunk, { stream: true }));
      assertRecordSize(unclosed, 'An element');
    },
    end: () => void saxes.close(),
  };
}

/** The XML files inside a workbook. */
export class Parts {
  private constructor(
    private readonly source: Source,
    private readonly entries: ReadonlyMap<string, Entry>,
  ) {}

  static async open(source: Source): Promise<Parts> {
    const entries = [...(await zipEntries(source, source.path as string))];
    return new Parts(source, new Map(entries.map(([path, entry]) => [path.replace(/^\//, '').toLowerCase(), entry])));
  }

  /** Streams a part through the handler. After each chunk it yields the share of the part that the chunk was. */
  async *stream(path: string, handler: PartHandler, place: () => string, mostBytes: number): AsyncGenerator<number> {
    try {
      const entry = this.entryOf(path, mostBytes);
      const parser = parserFor(handler);
      for await (const chunk of entryChunks(this.source.path as string, entry)) {
        parser.write(chunk);
        yield chunk.length / entry.uncompressedSize;
      }
      parser.end();
    } catch (error) {
      if (error instanceof InputError || /^E[A-Z]+$/.test(errorCode(error) ?? '')) throw error;
      throw new InputError(
        error instanceof UnreadableError
          ? `${place()}: ${error.message}`
          : `${place()}: the workbook is damaged (${errorMessage(error).replace(/\.$/, '')}). Copy or save it again.`,
      );
    }
  }

  async read(path: string, handler: PartHandler): Promise<void> {
    for await (const _ of this.stream(path, handler, () => `${this.source.name}, part ${path}`, MOST_HELD_BYTES));
  }

  /** The parts to which a part refers. The empty path stands for the whole. */
  async relationsOf(path: string): Promise<Relation[]> {
    const relations: Relation[] = [];
    const folder = posix.dirname(path);
    await this.read(posix.join(folder, '_rels', `${posix.basename(path)}.rels`), {
      open(name, { Id: id = '', Type: type = '', Target: target = '' }) {
        const found = posix.resolve('/', folder, target.replaceAll('\\', '/')).slice(1);
        if (name === 'Relationship') relations.push({ id, type: posix.basename(type), path: found });
      },
    });
    return relations;
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  /** The archive's list gives the sizes before anything is unpacked, and unpacking stops where it has lied. */
  private entryOf(path: string, mostBytes: number): Entry {
    const entry = this.entries.get(path.toLowerCase());
    check(entry, 'a part is missing');
    const { uncompressedSize: size, compressedSize: packed } = entry;
    const most = Math.max(ALWAYS_ALLOWED_BYTES, MOST_GROWTH * packed);
    if (size <= Math.min(most, mostBytes)) return entry;
    const limit = size > mostBytes ? formatBytes(mostBytes) : `${MOST_GROWTH} times the packed size`;
    throw new UnreadableError(
      `its ${formatBytes(packed)} unpack to ${formatBytes(size)}, and the limit is ${limit}. Save the sheet as CSV.`,
    );
  }
}
