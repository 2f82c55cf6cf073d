import { assertNesting, assertRecordSize, type Parser, UnreadableError } from './parser.js';

const [LF, QUOTE, COMMA, BACKSLASH] = Buffer.from('\n",\\');
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('[]{}');
const SPACE = 0x20;

/** Cuts a JSON array of objects, or objects end to end, into those objects. Only one is in memory at a time. */
export class JsonSplitter implements Parser {
  line = 1;
  private depth = 0;
  private inArray = false;
  private inString = false;
  private escaped = false;
  private firstLine = 1;
  private pieces: Buffer[] = [];
  private heldBytes = 0;

  constructor(private readonly visit: (text: string, line: number) => void) {}

  write(chunk: Buffer): void {
    let start = 0;
    for (let at = 0; at < chunk.length; at++) {
      if (this.inString) {
        at = this.skipString(chunk, at);
        continue;
      }
      const byte = chunk[at];
      if (byte === LF) this.line++;
      else if (this.depth === 0) {
        this.between(byte);
        start = at;
      } else if (byte === QUOTE) this.inString = true;
      else if (byte === OPEN_OBJECT || byte === OPEN_LIST) assertNesting(++this.depth);
      else if ((byte === CLOSE_OBJECT || byte === CLOSE_LIST) && --this.depth === 0)
        this.emit(chunk.subarray(start, at + 1));
    }
    if (this.depth === 0) return;
    this.pieces.push(chunk.subarray(start));
    this.heldBytes += chunk.length - start;
    assertRecordSize(this.heldBytes, `The record from line ${this.firstLine}`);
  }

  end(): void {
    const where =
      this.depth > 0 ? `inside the record from line ${this.firstLine}` : 'before the ] that closes its array';
    if (this.depth > 0 || this.inArray)
      throw new UnreadableError(`The JSON is cut short: it ends ${where}. Download or save it again.`);
  }

  /** Returns the position of the closing quote, or the chunk's end. */
  private skipString(chunk: Buffer, from: number): number {
    let at = this.escaped ? from + 1 : from;
    while (at < chunk.length && chunk[at] !== QUOTE) at += chunk[at] === BACKSLASH ? 2 : 1;
    this.escaped = at > chunk.length;
    this.inString = at >= chunk.length;
    return at;
  }

  private between(byte: number): void {
    if (byte === OPEN_OBJECT) {
      this.depth = 1;
      this.firstLine = this.line;
    } else if (byte === (this.inArray ? CLOSE_LIST : OPEN_LIST)) this.inArray = !this.inArray;
    else if (byte > SPACE && byte !== COMMA)
      throw new UnreadableError('Expected a record that starts with {. Repair the JSON, or download it again.');
  }

  private emit(last: Buffer): void {
    const bytes = this.pieces.length === 0 ? last : Buffer.concat([...this.pieces.splice(0), last]);
    this.heldBytes = 0;
    this.visit(bytes.toString(), this.firstLine);
  }
}
