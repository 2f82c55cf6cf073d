import { isAscii, isUtf8 } from 'node:buffer';
import { InputError } from '../../../common/errors.js';
import { type Parser, UnreadableError } from '../parser.js';
import { iconv } from './encoding-tables.js';
import { type Guess, guessEncoding, isMostlyUtf8 } from './guess-encoding.js';

const START_BYTES = 64;
/** How much is looked at, from the first byte that is not ASCII, to tell the encoding. */
const SAMPLE_BYTES = 2 ** 18;
const UTF8 = 'utf-8';
const REPLACEMENT = '\ufffd';
const MARKS: [string, Buffer][] = [
  [UTF8, Buffer.of(0xef, 0xbb, 0xbf)],
  ['utf-32le', Buffer.of(0xff, 0xfe, 0, 0)],
  ['utf-32be', Buffer.of(0, 0, 0xfe, 0xff)],
  ['utf-16le', Buffer.of(0xff, 0xfe)],
  ['utf-16be', Buffer.of(0xfe, 0xff)],
];

export interface Decoding {
  /** Overrules detection, though not a byte-order mark. */
  readonly encoding?: string;
  /** Taken without a guess where the text is not UTF-8. */
  readonly fallback?: string;
  onGuess?(guess: Guess): void;
  /** If given, bytes that are invalid in the encoding become U+FFFD and are counted here, instead of ending the read. */
  onInvalid?(count: number): void;
}

export function assertKnownEncoding(encoding: string): void {
  if (!iconv().encodingExists(encoding)) {
    throw new InputError(
      `Unknown encoding "${encoding}". Some that are known: utf-8, utf-16, windows-1252, latin1, gbk, shift_jis.`,
    );
  }
}

/** The encoding that a file's start gives away, by a byte-order mark or by the zero bytes of UTF-16. */
function encodingByStart(start: Buffer): { encoding?: string; markBytes: number } {
  const marked = MARKS.find(([, mark]) => start.subarray(0, mark.length).equals(mark));
  if (marked) return { encoding: marked[0], markBytes: marked[1].length };
  const head = start.subarray(0, START_BYTES);
  const zeros = [0, 1].map((parity) => head.filter((byte, i) => i % 2 === parity && byte === 0).length);
  if (zeros[1] > head.length / 4 && zeros[0] === 0) return { encoding: 'utf-16le', markBytes: 0 };
  return { encoding: zeros[0] > head.length / 4 && zeros[1] === 0 ? 'utf-16be' : undefined, markBytes: 0 };
}

/** The length of the bytes without a last character that is cut short. */
function wholeCharacters(bytes: Buffer): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < Math.clz32(~(byte << 24)) ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/** Stands before a parser, and hands it valid UTF-8 in whole characters. ASCII passes before the encoding is known. */
export class Transcoder implements Parser {
  private held: Buffer = Buffer.alloc(0);
  private started = false;
  private encoding: string | undefined;
  private decoder: ReturnType<ReturnType<typeof iconv>['getDecoder']> | undefined;

  constructor(
    private readonly parser: Parser,
    private readonly decoding: Decoding,
  ) {}

  get line(): number {
    return this.parser.line;
  }

  write(chunk: Buffer): void {
    this.held = this.held.length === 0 ? chunk : Buffer.concat([this.held, chunk]);
    this.drain(false);
    // The chunk may only be lent.
    if (this.held.buffer === chunk.buffer) this.held = Buffer.from(this.held);
  }

  end(): void {
    this.drain(true);
    this.parser.end();
  }

  private drain(last: boolean): void {
    if (!this.started) {
      if (this.held.length < START_BYTES && !last) return;
      const { encoding = this.decoding.encoding, markBytes } = encodingByStart(this.held);
      this.started = true;
      this.take(markBytes);
      if (encoding) this.use(encoding);
    }
    if (!this.encoding) {
      this.parser.write(this.take(isAscii(this.held) ? this.held.length : this.held.findIndex((byte) => byte >= 0x80)));
      if (this.held.length === 0 || (this.held.length < SAMPLE_BYTES && !last)) return;
      this.detect(this.held.subarray(0, SAMPLE_BYTES));
    }
    if (this.decoder) {
      this.emitText(this.decoder.write(this.take(this.held.length)) + ((last && this.decoder.end()) || ''));
      return;
    }
    const bytes = this.take(last ? this.held.length : wholeCharacters(this.held));
    if (isUtf8(bytes)) this.parser.write(bytes);
    else this.emitText(bytes.toString());
  }

  private take(length: number): Buffer {
    const taken = this.held.subarray(0, length);
    this.held = this.held.subarray(length);
    return taken;
  }

  private detect(sample: Buffer): void {
    const whole = sample.length < SAMPLE_BYTES ? sample : sample.subarray(0, wholeCharacters(sample));
    const known = isMostlyUtf8(whole) ? UTF8 : this.decoding.fallback;
    const guess = known === undefined ? guessEncoding(sample) : undefined;
    if (guess) this.decoding.onGuess?.(guess);
    this.use(guess?.encoding ?? (known as string));
  }

  private use(encoding: string): void {
    this.encoding = encoding;
    if (!/^utf-?8$/i.test(encoding)) this.decoder = iconv().getDecoder(encoding);
  }

  private emitText(text: string): void {
    // UTF-16 can hold the replacement character as such.
    const invalid = /^utf-?(16|32)/i.test(this.encoding ?? '') ? -1 : text.indexOf(REPLACEMENT);
    if (invalid >= 0 && !this.decoding.onInvalid) {
      this.parser.write(Buffer.from(text.slice(0, invalid)));
      throw new UnreadableError(
        `Some bytes here are not valid ${this.encoding}. If the file is in another encoding, name it with --encoding; else repair the line.`,
      );
    }
    if (invalid >= 0) this.decoding.onInvalid?.(text.split(REPLACEMENT).length - 1);
    this.parser.write(Buffer.from(text));
  }
}
