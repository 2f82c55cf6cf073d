import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Papa from 'papaparse';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const reference = (path) => join(process.env.ODDPATH_REFERENCE ?? '', path);
export const fixture = (path) => join(ROOT, 'test', 'fixtures', path);

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Returns a function that makes a new folder with the given files. All are removed after the test file. */
export function scratchFolders() {
  const root = mkdtempSync(join(tmpdir(), 'oddpath-test-'));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return (files = {}) => writeFiles(mkdtempSync(join(root, 'case-')), files);
}

export function readCsv(path) {
  return Papa.parse(readFileSync(path, 'utf8'), { header: true, skipEmptyLines: true }).data;
}

export function flipByte(path, share = 0.5) {
  const bytes = readFileSync(path);
  bytes[Math.floor(bytes.length * share)] ^= 0x55;
  writeFileSync(path, bytes);
}
