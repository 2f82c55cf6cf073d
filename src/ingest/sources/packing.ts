const SIGNATURES = {
  gzip: /^1f8b08/,
  bzip2: /^425a683\d(314159|177245)/,
  xz: /^fd377a585a00/,
  // A frame, or one that is to be skipped.
  zstd: /^(28b52ffd|5.2a4d18)/,
  zip: /^504b(0304|0506|0708|3030504b)/,
  sevenZip: /^377abcaf271c/,
  tar: /^.{514}7573746172(00|20)/,
};
export const TAR_BLOCK_BYTES = 512;
const TAR_CHECKSUM = { start: 148, end: 156 };
const SPACE = 0x20;

/** A tar from before POSIX has no signature, but its first block holds the sum of its own bytes. */
function isTarHeader(bytes: Buffer): boolean {
  const stated = /^ *([0-7]+)[\0 ]+$/.exec(bytes.toString('latin1', TAR_CHECKSUM.start, TAR_CHECKSUM.end));
  if (!stated || bytes.length < TAR_BLOCK_BYTES || bytes[TAR_BLOCK_BYTES - 1] !== 0) return false;
  const block = Buffer.from(bytes.subarray(0, TAR_BLOCK_BYTES)).fill(SPACE, TAR_CHECKSUM.start, TAR_CHECKSUM.end);
  return block.reduce((sum, byte) => sum + byte, 0) === Number.parseInt(stated[1], 8);
}

export type Packing = keyof typeof SIGNATURES;

/** How a file is packed, by its first bytes. */
export function packingOf(head: Buffer): Packing | undefined {
  const start = head.toString('hex', 0, 264);
  const signed = (Object.keys(SIGNATURES) as Packing[]).find((packing) => SIGNATURES[packing].test(start));
  return signed ?? (isTarHeader(head) ? 'tar' : undefined);
}
