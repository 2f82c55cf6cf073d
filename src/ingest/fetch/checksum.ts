import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { posix } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { headOf } from '../sources/source.js';
import { isWebPage } from '../sources/web-page.js';
import { decodedStart, encodingOf } from './content-encoding.js';
import { get, Refusal, shownUrl, WebPage } from './http.js';
import { DIGEST, type RemoteFile } from './source-list.js';

const ALGORITHMS: Record<number, string> = { 32: 'md5', 40: 'sha1', 64: 'sha256', 128: 'sha512' };
const LONGEST_LIST_BYTES = 2 ** 24;
/** `DIGEST  name` as from sha256sum, `SHA256 (name) = DIGEST` as on BSD, and `name DIGEST`. */
const LINES = [
  /^(?<digest>[\da-f]+)(?:\s+\*?(?<name>.+))?$/i,
  /^[\w-]+ ?\((?<name>.+)\) ?= ?(?<digest>[\da-f]+)$/i,
  /^(?<name>.+?)[\s:=]+(?<digest>[\da-f]+)$/i,
];

function entriesOf(list: string): { name: string; digest: string }[] {
  return list.split(/[\r\n]+/).flatMap((line) => {
    const readings = LINES.map((form) => form.exec(line.trim())?.groups);
    const found = readings.find((groups) => groups && groups.digest.length in ALGORITHMS);
    const digest = found?.digest ?? DIGEST.exec(line)?.[0];
    return digest ? [{ name: posix.normalize(found?.name ?? ''), digest: digest.toLowerCase() }] : [];
  });
}

function digestIn(list: string, address: string, file: RemoteFile): string {
  const entries = entriesOf(list);
  // A file's own checksum is often made under another name. If it is not the file's, the comparison will show that.
  if (entries.length === 1) return entries[0].digest;
  const path = decodeURIComponent(new URL(file.url).pathname);
  const inPath = entries.filter(({ name }) => path.endsWith(`/${name}`)).sort((a, b) => b.name.length - a.name.length);
  const entry =
    inPath[0] ?? entries.find(({ name }) => [posix.basename(path), file.name].includes(posix.basename(name)));
  if (!entry) throw new Refusal(`${shownUrl(address)} holds no checksum for ${posix.basename(path)}`);
  return entry.digest;
}

/** The digest that the list of sources gives, or points to. */
export async function expectedDigest(file: RemoteFile): Promise<string | undefined> {
  const { checksum } = file;
  if (checksum === undefined) return undefined;
  if (!/^https?:/i.test(checksum)) return DIGEST.exec(checksum)?.[0].toLowerCase();
  const response = await get(checksum);
  const list = decodedStart((await headOf(response, LONGEST_LIST_BYTES)).bytes, encodingOf(response));
  if (isWebPage(list)) throw new WebPage(checksum);
  return digestIn(list.toString(), checksum, file);
}

export async function digestOf(path: string, algorithm: string): Promise<string> {
  const hash = createHash(algorithm);
  await pipeline(createReadStream(path), hash);
  return hash.digest('hex');
}

export async function hasDigest(path: string, digest: string): Promise<boolean> {
  return (await digestOf(path, ALGORITHMS[digest.length])) === digest;
}
