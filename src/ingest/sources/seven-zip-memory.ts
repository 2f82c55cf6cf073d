import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { affordablePages } from '../../kernels/kernels.js';

/** The program's memory section: one memory of 260 pages, and then its maximum in three bytes. */
const DECLARATION = Buffer.from('050701018402808002', 'hex');
const DECLARED_PAGES = 32_768;
/** Enough for `xz -9`. */
const FEWEST_PAGES = 2048;

/** 7-Zip reserves 2 GiB at once. Where `ulimit -v` cannot spare that, this is its program with a lower maximum. */
export function affordableProgram(): { wasmBinary?: ArrayBuffer } {
  const pages = Math.max(FEWEST_PAGES, affordablePages(1 / 4));
  if (pages >= DECLARED_PAGES) return {};
  const program = readFileSync(createRequire(import.meta.url).resolve('7z-wasm/7zz.wasm'));
  const at = program.indexOf(DECLARATION);
  if (at < 0) return {};
  program.set([(pages & 127) | 128, ((pages >> 7) & 127) | 128, pages >> 14], at + DECLARATION.length - 3);
  return { wasmBinary: new Uint8Array(program).buffer };
}
