import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { InputError } from '../../common/errors.js';
import { packingOf } from './packing.js';

/** One archive that lies in several files. */
export interface Volumes {
  /** The name of the whole, as `posts.7z` for `posts.7z.001`. */
  readonly name: string;
  readonly paths: readonly string[];
  /** `cut` ones only need joining. In `spanned` ones, which are `.z01`, `.z02` and last `.zip`, places count from each volume's start. */
  readonly kind: 'cut' | 'spanned';
  /** The volume that would come next, unless the sizes show that there is none. */
  readonly next?: string;
}

const CUT = /^(.*\.(?:7z|zip|tar|tgz|gz|bz2|xz|zst))\.(\d{2,4})$/i;
const SPANNED = /^(.*)\.(z)(ip|\d{2,})$/i;
const ZIP_END = Buffer.from('PK\x05\x06', 'latin1');
const ZIP_END_BYTES = 22;
const LONGEST_ZIP_COMMENT = 0xffff;

/** From the file's end if `start` is negative. */
function bytesOf(path: string, start: number, length: number): Buffer {
  const [descriptor, bytes] = [openSync(path, 'r'), Buffer.alloc(length)];
  try {
    const position = start < 0 ? Math.max(0, statSync(path).size + start) : start;
    return bytes.subarray(0, readSync(descriptor, bytes, 0, length, position));
  } finally {
    closeSync(descriptor);
  }
}

function assertPresent(name: string, paths: readonly string[]): void {
  const missing = paths.find((path) => !existsSync(path));
  if (missing !== undefined)
    throw new InputError(`${name} comes in several volumes, and ${missing} is missing. Put them all in one folder.`);
}

function cutVolumes(name: string, digits: number): Volumes | undefined {
  const numbers = readdirSync(dirname(name)).flatMap((entry) => {
    const [, stem, number] = CUT.exec(entry) ?? [];
    return stem === basename(name) && number.length === digits ? [Number(number)] : [];
  });
  const pathOf = (number: number): string => `${name}.${String(number).padStart(digits, '0')}`;
  const [lowest, second] = numbers.sort((a, b) => a - b);
  const startsArchive = (number: number): boolean => packingOf(bytesOf(pathOf(number), 0, 16)) !== undefined;
  // A number can also count whole archives, each of which starts as one.
  const later = lowest > 1 ? lowest : second;
  if (later !== undefined && startsArchive(later)) return undefined;
  const [first, last] = [Math.min(lowest, 1), Math.max(...numbers)];
  const paths = Array.from({ length: last - first + 1 }, (_, i) => pathOf(first + i));
  assertPresent(name, paths);
  const isFull = statSync(pathOf(last)).size === statSync(pathOf(first)).size;
  return { name, paths, kind: 'cut', next: isFull ? pathOf(last + 1) : undefined };
}

/** The last volume, which is the .zip, says how many come before it. */
function spannedVolumes(name: string): Volumes | undefined {
  const tail = bytesOf(name, -(ZIP_END_BYTES + LONGEST_ZIP_COMMENT), ZIP_END_BYTES + LONGEST_ZIP_COMMENT);
  const end = tail.subarray(Math.max(0, tail.lastIndexOf(ZIP_END)));
  if (end.length < ZIP_END_BYTES || end.indexOf(ZIP_END) !== 0) return undefined;
  const earlier = end.readUInt16LE(4);
  // Zip64 may put all ones there.
  if (earlier === 0 || earlier === 0xffff || end.readUInt16LE(20) !== end.length - ZIP_END_BYTES) return undefined;
  const paths = Array.from({ length: earlier }, (_, i) => name.slice(0, -2) + String(i + 1).padStart(2, '0'));
  assertPresent(name, paths);
  return { name, paths: [...paths, name], kind: 'spanned' };
}

/** All volumes of the archive of which this file is one. */
export function volumesOf(path: string): Volumes | undefined {
  const cut = CUT.exec(path);
  if (cut) return cutVolumes(cut[1], cut[2].length);
  const [, stem, z] = SPANNED.exec(path) ?? [];
  if (stem === undefined) return undefined;
  const name = `${stem}.${z === 'z' ? 'zip' : 'ZIP'}`;
  if (!existsSync(name) && !existsSync(`${stem}.${z}01`)) return undefined;
  assertPresent(name, [name]);
  return spannedVolumes(name);
}
