import { readFileSync } from 'node:fs';
import { InputError } from '../../common/errors.js';
import type { Reporter } from '../../common/reporter.js';
import type { SourceText } from '../../common/source-text.js';
import type { Guess } from './encodings/guess-encoding.js';
import { type Decoding, Transcoder } from './encodings/transcoder.js';
import { UnreadableError } from './parser.js';

export function guessWarning(name: string, { encoding, example }: Guess): string {
  return `${name} is not UTF-8. It was read as ${encoding}, which gives "${example}". If that is wrong, name the encoding with --encoding.`;
}

/** Bytes in any encoding that can be detected, as a string. */
export function decodeText(name: string, bytes: Buffer, decoding: Decoding): string {
  const pieces: Buffer[] = [];
  const transcoder = new Transcoder({ line: 1, write: (piece) => pieces.push(piece), end: () => {} }, decoding);
  try {
    transcoder.write(bytes);
    transcoder.end();
  } catch (error) {
    if (!(error instanceof UnreadableError)) throw error;
    throw new InputError(`${name}, line ${Buffer.concat(pieces).toString().split('\n').length}: ${error.message}`);
  }
  return Buffer.concat(pieces).toString();
}

/** A file that a user wrote, such as queries or a pipeline. */
export function readSourceText(path: string, reporter: Reporter): SourceText {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw Object.assign(error as Error, { path });
  }
  const onGuess = ({ encoding }: Guess): void =>
    reporter.warn(`${path} is not UTF-8. It was read as ${encoding}; if that is wrong, save it as UTF-8.`);
  return { name: path, text: decodeText(path, bytes, { onGuess }) };
}
