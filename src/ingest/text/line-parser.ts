import { assertRecordSize, type Parser } from './parser.js';

const LF = 0x0a;
const CR = 0x0d;

export interface LineHandler {
  /** The bytes stay valid, so slices of them may be kept. */
  line(bytes: Buffer, start: number, end: number, number: number): void;
  end?(): void;
}

/** Cuts chunks into lines that end in LF, CRLF or CR. */
export class LineParser implements Parser {
  line = 1;
  private unfinished: Buffer[] = [];
  private unfinishedBytes = 0;
  private afterCr = false;

  constructor(private readonly handler: LineHandler) {}

  write(chunk: Buffer): void {
    if (chunk.length === 0) return;
    let start = this.afterCr && chunk[0] === LF ? 1 : 0;
    for (let at = start; at < chunk.length; at++) {
      const byte = chunk[at];
      if (byte > CR || (byte !== LF && byte !== CR)) continue;
      this.emit(chunk, start, at);
      if (byte === CR && at + 1 < chunk.length && chunk[at + 1] === LF) at++;
      start = at + 1;
    }
    this.afterCr = chunk[chunk.length - 1] === CR;
    if (start < chunk.length) this.hold(chunk.subarray(start));
  }

  end(): void {
    if (this.unfinishedBytes > 0) this.emit(Buffer.alloc(0), 0, 0);
    this.handler.end?.();
  }

  private hold(piece: Buffer): void {
    this.unfinished.push(piece);
    this.unfinishedBytes += piece.length;
    assertRecordSize(this.unfinishedBytes, 'This line');
  }

  private emit(chunk: Buffer, start: number, end: number): void {
    if (this.unfinishedBytes === 0) this.handler.line(chunk, start, end, this.line);
    else {
      this.hold(chunk.subarray(start, end));
      const whole = Buffer.concat(this.unfinished);
      this.unfinished = [];
      this.unfinishedBytes = 0;
      this.handler.line(whole, 0, whole.length, this.line);
    }
    this.line++;
  }
}
